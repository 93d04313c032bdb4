:- module(quasi_quotations,
          [ quasi_quotation_syntax/1, with_quasi_quotation_input/3,
            phrase_from_quasi_quotation/2, quasi_quotation_syntax_error/1
          ]).

/** <module> Text in another syntax, inside a clause

For {|Syntax||Text|} the reader calls Name(Content, Arguments, Bindings, Result),
where Syntax is Name(Arguments...), and puts Result in its place.
*/

:- meta_predicate
    quasi_quotation_syntax(:),
    with_quasi_quotation_input(+, -, 0),
    phrase_from_quasi_quotation(//, +).

:- '$declaration'(quasi_quotation_syntax/1).

%! quasi_quotation_syntax(:Name) is det.
%  Declares that Name/4 parses the quotations whose syntax has this name.
quasi_quotation_syntax(Module:Name) :-
    must_be(atom, Name),
    '$set_predicate_attribute'(Module:Name/4, quasi_quotation_syntax, true).

%! with_quasi_quotation_input(+Content, -Stream, :Goal) is det.
%  Runs Goal once, with Stream over the text of a quotation. Its failure is a syntax error.
with_quasi_quotation_input(Content, In, Goal) :-
    setup_call_cleanup(open_quotation(Content, In), parse(In, Goal), close(In)).

open_quotation(Content, In) :-
    (   subsumes_term('$quasi_quotation'(_, _, _), Content)
    ->  Content = '$quasi_quotation'(Text, File, Start),
        '$open_text_at'(Text, File, Start, In)
    ;   must_be(nonvar, Content),
        type_error(quasi_quotation, Content)
    ).

parse(In, Goal) :-
    (   catch(Goal, error(syntax_error(Reason), in_quasi_quotation), true)
    ->  true
    ;   Reason = quasi_quotation_parser_failed
    ),
    (   var(Reason)
    ->  true
    ;   syntax_error_at(In, Reason)
    ).

syntax_error_at(In, Reason) :-
    line_count(In, Line),
    line_position(In, Column),
    character_count(In, Offset),
    (   stream_property(In, file_name(File))
    ->  Where = file(File, Line, Column, Offset)
    ;   Where = stream(In, Line, Column, Offset)
    ),
    throw(error(syntax_error(Reason), Where)).

%! phrase_from_quasi_quotation(:Grammar, +Content) is det.
%  Grammar describes the codes of a quotation. Its failure is a syntax error.
phrase_from_quasi_quotation(Grammar, Content) :-
    with_quasi_quotation_input(Content, In, parse_codes(Grammar, In)).

% On a plain list, syntax_error//1 gives its place as the number of codes that are left.
parse_codes(Grammar, In) :-
    stream_property(In, position(Start)),
    read_stream_to_codes(In, Codes),
    catch(phrase(Grammar, Codes),
          error(syntax_error(Reason), end_of_file-Left),
          ( length(Codes, Length),
            Passed is Length-Left,
            set_stream_position(In, Start),
            read_string(In, Passed, _),
            syntax_error_at(In, Reason)
          )).

%! quasi_quotation_syntax_error(+Reason) is erroneous.
%  Throws a syntax error at the place that with_quasi_quotation_input/3 has reached.
quasi_quotation_syntax_error(Reason) :-
    throw(error(syntax_error(Reason), in_quasi_quotation)).
