:- module(mimetype, [file_mime_type/2, file_content_type/2, file_content_type/3]).

/** <module> Media types of files

The hooks mime:mime_extension/2, mime:text_mimetype/1 and mime:charset/3 add to what is known.
*/

:- multifile mime:mime_extension/2, mime:text_mimetype/1, mime:charset/3.

%! file_mime_type(+File, -Type) is det.
%  Type is Main/Sub, by the extension of File, or else application/unknown.
file_mime_type(File, Type) :-
    file_name_extension(_, Given, File),
    downcase_atom(Given, Extension),
    (   ( mime:mime_extension(Extension, Found) ; media_type(Extension, Found) )
    ->  Type = Found
    ;   Type = application/unknown
    ).

%! file_content_type(+File, -ContentType:atom) is det.
%  As file_content_type/3.
file_content_type(File, ContentType) :-
    file_content_type(File, _, ContentType).

%! file_content_type(+File, ?Type, -ContentType:atom) is det.
%  ContentType is the header's text for File, whose type is found unless it is given. Text is taken to be UTF-8.
file_content_type(File, Type, ContentType) :-
    (   ground(Type)
    ->  true
    ;   file_mime_type(File, Type)
    ),
    (   mime:charset(File, Type, Charset)
    ->  Format = '~w/~w; charset=~w'
    ;   ( Type = text/_ ; mime:text_mimetype(Type) )
    ->  Format = '~w/~w; charset=~w',
        Charset = 'UTF-8'
    ;   Format = '~w/~w~i'
    ),
    Type = Main/Sub,
    format(atom(ContentType), Format, [Main, Sub, Charset]).

media_type('7z', application/'x-7z-compressed').
media_type(avif, image/avif).
media_type(bmp, image/bmp).
media_type(css, text/css).
media_type(csv, text/csv).
media_type(doc, application/msword).
media_type(eps, application/postscript).
media_type(gif, image/gif).
media_type(gz, application/'x-gzip').
media_type(htm, text/html).
media_type(html, text/html).
media_type(ico, image/'x-icon').
media_type(jpeg, image/jpeg).
media_type(jpg, image/jpeg).
media_type(js, text/javascript).
media_type(json, application/json).
media_type(jsonld, application/'ld+json').
media_type(map, application/json).
media_type(md, text/markdown).
media_type(mjs, text/javascript).
media_type(mp3, audio/mpeg).
media_type(mp4, video/mp4).
media_type(nt, application/'n-triples').
media_type(ogg, audio/ogg).
media_type(otf, font/otf).
media_type(owl, application/'rdf+xml').
media_type(pdf, application/pdf).
media_type(pl, text/plain).
media_type(png, image/png).
media_type(ps, application/postscript).
media_type(rdf, application/'rdf+xml').
media_type(svg, image/'svg+xml').
media_type(tar, application/'x-tar').
media_type(tgz, application/'x-gtar').
media_type(tif, image/tiff).
media_type(tiff, image/tiff).
media_type(ttf, font/ttf).
media_type(ttl, application/turtle).
media_type(txt, text/plain).
media_type(wasm, application/wasm).
media_type(wav, audio/wav).
media_type(webm, video/webm).
media_type(webmanifest, application/'manifest+json').
media_type(webp, image/webp).
media_type(woff, font/woff).
media_type(woff2, font/woff2).
media_type(xhtml, application/'xhtml+xml').
media_type(xml, text/xml).
media_type(xsl, text/xml).
media_type(yaml, application/yaml).
media_type(yml, application/yaml).
media_type(zip, application/zip).
