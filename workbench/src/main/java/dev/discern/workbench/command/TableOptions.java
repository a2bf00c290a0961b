package dev.discern.workbench.command;

import dev.discern.workbench.io.Table;
import dev.discern.workbench.io.TableReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how a command's tables are read. */
final class TableOptions {
    private static final Map<String, Character> NAMED =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ', "point", '.');

    @Option(
            names = "--delimiter",
            paramLabel = "D",
            order = 91,
            description = "Between cells, if not found: comma, semicolon, tab, space or a character.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", order = 92, description = "The decimal mark: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", order = 93, description = "The encoding, such as windows-1251.")
    private @Nullable Charset encoding;

    @Option(names = "--header", negatable = true, order = 94, description = "Whether the first row names the columns.")
    private @Nullable Boolean header;

    @Option(names = "--skip", paramLabel = "LINES", order = 95, description = "Lines to pass over at the top.")
    private int skip;

    Table open(Path file) {
        TableReader reader = TableReader.withDefaults().withSkip(skip);
        reader = delimiter == null ? reader : reader.withDelimiter(character("--delimiter", delimiter));
        reader = decimal == null ? reader : reader.withDecimal(character("--decimal", decimal));
        reader = encoding == null ? reader : reader.withEncoding(encoding);
        return (header == null ? reader : reader.withHeader(header)).open(file);
    }

    /** Reads the column that {@code --column} names, or else the only one with numbers. */
    double[] series(Path file, @Nullable String column) {
        try (Table table = open(file)) {
            return table.readColumns(column == null ? table.onlyNumericColumn("--column") : table.column(column))[0];
        }
    }

    private static char character(String option, String value) {
        Character named = NAMED.get(value);
        if (named == null && value.length() != 1) {
            throw new IllegalArgumentException(option + " is " + value + ", but must be one character or its name");
        }
        return named != null ? named : value.charAt(0);
    }
}
