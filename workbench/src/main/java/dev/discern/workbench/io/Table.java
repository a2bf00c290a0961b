package dev.discern.workbench.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.workbench.io.Records.Row;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An open table, read one row at a time: call {@link #next}, then ask for cells. Columns count from 0 here. A table
 * without data is refused, and so is asking for more than 5e7 numbers at once. Not thread-safe.
 */
public final class Table implements AutoCloseable {
    private static final long MAX_NUMBERS = 50_000_000;
    private static final int NAMES_SHOWN = 12;

    private final String source;
    private final Reader text;
    private final Records records;
    private final boolean aligned;
    private final Layout layout;
    private final Numbers numbers;
    private final List<Row> sample;
    private Row row = new Row(0, List.of(), false);
    private long rows;
    private long kept;

    Table(String source, Reader text, char delimiter, int skipped, Layout layout, Numbers numbers, List<Row> sample) {
        this.source = source;
        this.text = text;
        this.layout = layout;
        this.numbers = numbers;
        this.sample = sample;
        records = new Records(text, delimiter, skipped);
        aligned = delimiter == Records.SPACES;
    }

    /** Returns each column's name, which is empty where it has none. */
    public List<String> names() {
        return List.copyOf(layout.names());
    }

    /** Returns whether {@link #column} would find a column by this name. */
    public boolean hasColumn(String name) {
        return matching(name).length > 0;
    }

    /** Finds a column by its name in any letter case, or else by its number from 1. */
    public int column(String nameOrNumber) {
        int[] matching = matching(nameOrNumber);
        if (matching.length > 1) {
            throw new InputException(
                    source,
                    "several columns are called " + Cells.quoted(nameOrNumber) + ": give its number; " + list());
        }
        if (matching.length == 1) {
            return matching[0];
        }
        int number = nameOrNumber.matches("\\d{1,9}") ? Integer.parseInt(nameOrNumber) : 0;
        if (number < 1 || number > layout.names().size()) {
            throw new InputException(source, "there is no column " + Cells.quoted(nameOrNumber) + "; " + list());
        }
        return number - 1;
    }

    /** Finds several columns, as {@link #column} does. */
    public int[] columns(List<String> namesOrNumbers) {
        return namesOrNumbers.stream().mapToInt(this::column).toArray();
    }

    /** Returns the columns that have numbers in the first rows, but for an unnamed first one under a header. */
    public int[] numericColumns() {
        boolean rowLabels =
                layout.names().get(0).isEmpty() && layout.names().stream().anyMatch(s -> !s.isEmpty());
        return IntStream.range(rowLabels ? 1 : 0, layout.names().size())
                .filter(k -> sample.stream().anyMatch(r -> Cells.isValue(r.cell(k)) && !Cells.isDateTime(r.cell(k))))
                .toArray();
    }

    /** Returns the only numeric column, or refuses with the advice to give this option. */
    public int onlyNumericColumn(String option) {
        int[] numeric = numericColumns();
        if (numeric.length != 1 && layout.names().size() > 1) {
            throw new InputException(source, "choose a column with " + option + "; " + list());
        }
        return numeric.length == 1 ? numeric[0] : 0;
    }

    /** Returns whether a column starts with an ISO date. */
    public boolean isDateTime(int column) {
        return !sample.isEmpty() && Cells.isDateTime(sample.get(0).cell(column));
    }

    /** Moves to the next row, and returns whether there is one. */
    public boolean next() {
        Row next;
        try {
            do {
                next = records.next();
            } while (next != null && (next.comment() || next.line() < layout.firstLine()));
        } catch (UncheckedIOException e) {
            throw unreadable(source, new IOException(e.getCause()));
        } catch (CsvParseException e) {
            throw malformed(source, e);
        }
        if (next == null) {
            if (rows == 0) {
                throw new InputException(source, "there are no rows of data; " + list());
            }
            return false;
        }
        row = next;
        rows++;
        int width = layout.names().size();
        if (row.width() > width || (aligned && row.cells().size() < width)) {
            throw new InputException(
                    source + ", line " + row.line(),
                    "the row has " + row.width() + " cells, but the table " + width + " (see --delimiter and --skip)");
        }
        return true;
    }

    /** Returns whether a cell is empty or marks a missing value, as NA does. */
    public boolean isGap(int column) {
        return Cells.isGap(cell(column));
    }

    /** Returns a cell's text without the blanks around it. A gap is refused, but - and none count as text. */
    public String text(int column) {
        if (isGap(column) && !cell(column).equals("-") && !cell(column).equalsIgnoreCase("none")) {
            throw gap(column);
        }
        return cell(column);
    }

    /** Returns a cell's finite number. A gap is refused. */
    public double number(int column) {
        try {
            return numbers.parse(cell(column));
        } catch (NumberFormatException e) {
            throw isGap(column) ? gap(column) : refuse(column, String.valueOf(e.getMessage()));
        }
    }

    /** Returns a cell's number or, in a column of ISO date-times, its seconds since 1970 (UTC if it has no offset). */
    public double time(int column) {
        if (!isDateTime(column)) {
            return number(column);
        }
        try {
            return Cells.seconds(text(column));
        } catch (DateTimeException e) {
            throw refuse(column, "is not an ISO date-time such as 2024-05-31T14:00:00");
        }
    }

    /** Returns these cells' numbers, to be kept in memory: they count towards the limit. */
    public double[] numbers(int... columns) {
        count(columns.length);
        double[] values = new double[columns.length];
        Arrays.setAll(values, k -> number(columns[k]));
        return values;
    }

    /** Reads the remaining rows as {@code [row][column]}. */
    public double[][] readRows(int... columns) {
        List<double[]> all = new ArrayList<>();
        while (next()) {
            all.add(numbers(columns));
        }
        return all.toArray(double[][]::new);
    }

    /** Reads the remaining rows as {@code [column][row]}, which takes less memory. */
    public double[][] readColumns(int... columns) {
        var builders = new DoubleStream.Builder[columns.length];
        Arrays.setAll(builders, k -> DoubleStream.builder());
        while (next()) {
            count(columns.length);
            for (int k = 0; k < columns.length; k++) {
                builders[k].add(number(columns[k]));
            }
        }
        return Arrays.stream(builders).map(builder -> builder.build().toArray()).toArray(double[][]::new);
    }

    /** Returns the exception for a cell of this row. The cause follows the cell's text, as in "is negative". */
    public InputException refuse(int column, String cause) {
        return new InputException(place(column), Cells.quoted(cell(column)) + " " + cause);
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    @Override
    public String toString() {
        return Text.describe(
                "Table", "source", source, "columns", layout.names().size(), "line", row.line());
    }

    static InputException unreadable(String source, IOException failure) {
        IOException cause = failure.getCause() instanceof IOException inner ? inner : failure;
        return cause instanceof CharacterCodingException
                ? new InputException(source, "the text does not fit its encoding (see --encoding)")
                : new InputException(source, cause);
    }

    static InputException malformed(String source, CsvParseException failure) {
        String cause =
                failure.getCause() == null ? "" : ": " + failure.getCause().getMessage();
        return new InputException(source, "a row is too long, or a quote is never closed" + cause);
    }

    private String cell(int column) {
        return row.cell(Checks.index("column", column, layout.names().size()));
    }

    private void count(int more) {
        kept += more;
        if (kept > MAX_NUMBERS) {
            throw new InputException(
                    source + ", line " + row.line(), "more than " + MAX_NUMBERS + " numbers: split the file");
        }
    }

    private InputException gap(int column) {
        String shown = cell(column).isEmpty() ? "" : " (" + cell(column) + ")";
        return new InputException(place(column), "the value is missing" + shown + ": fill it or remove the row");
    }

    private String place(int column) {
        return source + ", line " + row.line() + ", column " + label(column);
    }

    private String label(int column) {
        String name = layout.names().get(column);
        return (column + 1) + (name.isEmpty() ? "" : " " + Cells.quoted(name));
    }

    private String list() {
        int width = layout.names().size();
        if (layout.names().stream().allMatch(String::isEmpty)) {
            return "the table has no header, and its columns are 1 to " + width;
        }
        return IntStream.range(0, Math.min(width, NAMES_SHOWN))
                .mapToObj(this::label)
                .collect(Collectors.joining(", ", "the columns are ", width > NAMES_SHOWN ? ", ..." : ""));
    }

    private int[] matching(String name) {
        String wanted = composed(Cells.clean(name));
        List<String> names = layout.names();
        int[] loose = IntStream.range(0, names.size())
                .filter(k -> !wanted.isEmpty() && composed(names.get(k)).equalsIgnoreCase(wanted))
                .toArray();
        int[] exact = IntStream.of(loose)
                .filter(k -> composed(names.get(k)).equals(wanted))
                .toArray();
        return exact.length > 0 ? exact : loose;
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
