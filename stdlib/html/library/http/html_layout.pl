:- module(html_layout, [standard_layout/3]).

/** <module> Where html_write puts line ends
*/

%! standard_layout(?Tag, ?Open, ?Close) is nondet.
%  Open and Close are the line ends Before-After each tag. Close is empty for an element that has no content.
standard_layout(address, 2-1, 1-2).
standard_layout(area, 1-0, empty).
standard_layout(base, 1-1, empty).
standard_layout(blockquote, 2-1, 1-2).
standard_layout(body, 1-1, 1-1).
standard_layout(br, 0-1, empty).
standard_layout(caption, 1-1, 1-1).
standard_layout(center, 2-1, 1-2).
standard_layout(col, 0-0, empty).
standard_layout(div, 1-0, 0-1).
standard_layout(dl, 2-1, 1-2).
standard_layout(dt, 1-0, 0-0).
standard_layout(embed, 1-1, empty).
standard_layout(form, 2-1, 1-2).
standard_layout(frameset, 2-1, 1-2).
standard_layout(h1, 2-0, 0-2).
standard_layout(h2, 2-0, 0-2).
standard_layout(h3, 2-0, 0-2).
standard_layout(h4, 2-0, 0-2).
standard_layout(head, 1-1, 1-1).
standard_layout(hr, 1-1, empty).
standard_layout(html, 1-1, 1-1).
standard_layout(iframe, 1-1, 1-1).
standard_layout(img, 0-0, empty).
standard_layout(input, 1-0, empty).
standard_layout(li, 1-0, 0-1).
standard_layout(link, 1-1, empty).
standard_layout(map, 1-1, 1-1).
standard_layout(meta, 1-1, empty).
standard_layout(ol, 2-1, 1-2).
standard_layout(option, 1-0, 0-1).
standard_layout(p, 2-1, 0-0).
standard_layout(param, 1-0, empty).
standard_layout(pre, 2-1, 0-2).
standard_layout(script, 1-1, 1-1).
standard_layout(select, 1-1, 1-1).
standard_layout(source, 1-0, empty).
standard_layout(style, 1-1, 1-1).
standard_layout(table, 2-1, 1-2).
standard_layout(textarea, 1-1, 0-1).
standard_layout(title, 1-0, 0-1).
standard_layout(tr, 1-0, 0-1).
standard_layout(track, 1-0, empty).
standard_layout(ul, 1-1, 1-1).
standard_layout(wbr, 0-0, empty).
