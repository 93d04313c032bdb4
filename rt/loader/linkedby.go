package loader

// LinkedBy is an extension of a library that adds to another one, and so is never loaded or called by name.
// A program links the library if one of its own rules or directives has one of these names.
type LinkedBy []string

// ExtensionName makes the names a part of a library.
func (LinkedBy) ExtensionName() string { return "linked_by" }
