package io.deltajdbc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
public record DocPage(Path path) {
    public static List<DocPage> all() throws IOException {
        try (Stream<Path> top = Files.list(Path.of(""));
                Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .map(DocPage::new)
                    .toList();
        }
    }

    public List<DocExample> examples() throws IOException {
        return DocExample.BLOCKS
                .matcher(Files.readString(path))
                .results()
                .map(DocExample::of)
                .toList();
    }

    /** Writes these in place of the page's examples, one for one. */
    public void replace(List<DocExample> examples) throws IOException {
        Iterator<DocExample> next = examples.iterator();
        Files.writeString(
                path,
                DocExample.BLOCKS
                        .matcher(Files.readString(path))
                        .replaceAll(old -> Matcher.quoteReplacement(next.next().toString())));
    }

    /** The first group of each match in the page. */
    public List<String> matches(String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(path))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
