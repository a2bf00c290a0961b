package dev.discern.workbench.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import dev.discern.workbench.io.Records.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads tables of text as people save them. Encoding, delimiter, decimal mark, title and header are found from the
 * first rows; a file that could be read in two ways is refused. The path {@code -} is standard input. Every failure is
 * an {@link InputException}. Immutable and thread-safe.
 */
public final class TableReader {
    private static final int SAMPLE_CHARS = 1 << 17;
    private static final int SAMPLE_LINES = 8;
    private static final int MAX_SAMPLE_CHARS = 1 << 24;

    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        @Nullable
        Character delimiter;

        @Nullable
        Boolean header;

        @Nullable
        String encoding;

        char decimal = Numbers.UNKNOWN;
        int skip;
    }

    private TableReader(Settings settings) {
        this.settings = settings;
    }

    /** Returns the reader that finds everything by itself. */
    public static TableReader withDefaults() {
        return new TableReader(new Settings());
    }

    /** Sets the character between cells. A space stands for any run of blanks. */
    public TableReader withDelimiter(char delimiter) {
        if ("\"#\r\n".indexOf(delimiter) >= 0) {
            throw Checks.bad("delimiter", Cells.quoted("" + delimiter), "no quote, comment mark or line end");
        }
        return with(next -> next.delimiter = delimiter);
    }

    /** Sets the decimal mark, a point or a comma. */
    public TableReader withDecimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw Checks.bad("mark", mark, "a point or a comma");
        }
        return with(next -> next.decimal = mark);
    }

    /** Sets the encoding. */
    public TableReader withEncoding(Charset encoding) {
        return with(next -> next.encoding = encoding.name());
    }

    /** Sets whether the first row names the columns. No title is then looked for. */
    public TableReader withHeader(boolean header) {
        return with(next -> next.header = header);
    }

    /** Sets how many lines at the top are passed over unread. */
    public TableReader withSkip(int lines) {
        return with(next -> next.skip = Checks.atLeast("lines", lines, 0));
    }

    /** Reads the numbers of one column, given by its name in any letter case or by its number from 1. */
    public double[] column(Path file, String column) {
        try (Table table = open(file)) {
            return table.readColumns(table.column(column))[0];
        }
    }

    /** Reads the numbers of these columns, or of all if none is given, as {@code [row][column]}. */
    public double[][] rows(Path file, String... columns) {
        try (Table table = open(file)) {
            int[] chosen =
                    new int[columns.length > 0 ? columns.length : table.names().size()];
            Arrays.setAll(chosen, k -> columns.length > 0 ? table.column(columns[k]) : k);
            return table.readRows(chosen);
        }
    }

    /** Opens a table to be read row by row. */
    public Table open(Path file) {
        boolean piped = file.toString().equals("-");
        String source = piped ? "standard input" : file.toString();
        if (!piped && Files.isDirectory(file)) {
            throw new InputException(source, "this is a folder, not a table");
        }
        try {
            InputStream in = piped ? System.in : Files.newInputStream(file);
            try {
                return open(in, source);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw Table.unreadable(source, e);
        } catch (CsvParseException e) {
            throw Table.malformed(source, e);
        }
    }

    private Table open(InputStream in, String source) throws IOException {
        BufferedReader text = TextInput.open(in, settings.encoding == null ? null : Charset.forName(settings.encoding));
        int skipped = 0;
        while (skipped < settings.skip && text.readLine() != null) {
            skipped++;
        }
        String sample = sample(text, source);
        Split split = settings.delimiter != null
                ? Split.given(sample, settings.delimiter, skipped)
                : Split.detect(sample, skipped);
        if (settings.delimiter == null && settings.decimal != Numbers.UNKNOWN && split.couldBeDecimalCommas()) {
            split = Split.given(sample, settings.decimal == ',' ? Records.NONE : ',', skipped);
        }
        if (split.rows().isEmpty()) {
            throw new InputException(source, "there are no rows");
        }
        Layout layout = Layout.of(split, settings.header, source);
        List<Row> data = split.rows().stream()
                .filter(row -> row.line() >= layout.firstLine())
                .toList();
        var numbers = new Numbers(settings.decimal);
        for (int k = 0; k < layout.names().size(); k++) {
            int column = k;
            numbers.learn(data.stream().map(row -> row.cell(column)).toList(), split.delimiter());
        }
        if (split.delimiter() == ';') {
            numbers.assumeCommaUnlessInDoubt(
                    data.stream().flatMap(row -> row.cells().stream()).toList());
        }
        return new Table(source, text, split.delimiter(), skipped, layout, numbers, data);
    }

    /** The first whole lines, which are then read again. */
    private static String sample(BufferedReader text, String source) throws IOException {
        for (int size = SAMPLE_CHARS; ; size *= 2) {
            text.mark(size + 1);
            char[] chars = new char[size];
            int length = 0;
            for (int read = 0; read >= 0 && length < size; read = text.read(chars, length, size - length)) {
                length += read;
                if (length == size) {
                    break;
                }
            }
            text.reset();
            String sample = new String(chars, 0, length);
            if (sample.indexOf(Records.NONE) >= 0) {
                throw new InputException(source, "this is not text (if it is, give --encoding)");
            }
            if (length < size) {
                return sample;
            }
            String lines = sample.substring(0, Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r')) + 1);
            long count = lines.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .count();
            if (count >= SAMPLE_LINES || (count > 0 && size == MAX_SAMPLE_CHARS)) {
                return lines;
            }
            if (size == MAX_SAMPLE_CHARS) {
                throw new InputException(source, "no row ends within the first " + MAX_SAMPLE_CHARS + " characters");
            }
        }
    }

    private TableReader with(Consumer<Settings> change) {
        return new TableReader(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("TableReader", "delimiter", settings.delimiter == null ? "found" : settings.delimiter);
    }
}
