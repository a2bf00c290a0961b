package dev.discern.workbench.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes rows as CSV in UTF-8, whole or not at all. A double has the fewest digits that read back exactly, and NaN is
 * an empty cell. Text that a spreadsheet would run as a formula gets an apostrophe in front.
 */
public final class CsvFile {
    private final CsvWriter writer;

    private CsvFile(CsvWriter writer) {
        this.writer = writer;
    }

    /** Writes the header, and then whatever {@code rows} adds. */
    public static void write(Path file, List<String> header, Consumer<CsvFile> rows) {
        WholeFile.write(file, out -> {
            try (var writer =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
                var csv = new CsvFile(writer);
                csv.add(header.toArray());
                rows.accept(csv);
            }
        });
    }

    /** Adds a row. A {@code double[]} among the cells fills as many columns as it has values. */
    public void add(Object... cells) {
        var row = writer.writeRecord();
        for (Object cell : cells) {
            if (cell instanceof double[] values) {
                Arrays.stream(values).forEach(value -> row.writeField(number(value)));
            } else if (cell instanceof Double value) {
                row.writeField(number(value));
            } else {
                String text = cell.toString();
                boolean formula =
                        !(cell instanceof Number) && !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
                row.writeField(formula ? "'" + text : text);
            }
        }
        row.endRecord();
    }

    @Override
    public String toString() {
        return "CsvFile";
    }

    private static String number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.isNaN(value) ? "" : NumberOutput.toString(value, true);
    }
}
