package dev.discern.workbench.io;

import dev.discern.workbench.io.Records.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data starts, and what its columns are called.
 *
 * <p>The data starts at the first row with a value or a gap where later rows have values. The header is the last row
 * above it that names the columns, or else a comment just above it that does. Anything higher is a title.
 *
 * @param names one per column; empty without a header
 * @param firstLine rows before this line are no data
 */
record Layout(List<String> names, long firstLine) {
    static Layout of(Split split, @Nullable Boolean header, String source) {
        List<Row> rows = split.rows();
        if (header != null) {
            return header
                    ? named(split, rows.get(0), rows.get(0).line() + 1)
                    : unnamed(split, rows.get(0).line());
        }
        int[] valued = IntStream.range(0, split.width())
                .filter(column -> split.body().stream().anyMatch(row -> Cells.isValue(row.cell(column))))
                .toArray();
        int first = 0;
        while (first < rows.size()
                && (!isData(rows.get(first), valued, split.width()) || isBlankAboveName(rows, first))) {
            first++;
        }
        if (first == rows.size()) {
            Row names = rows.stream()
                    .filter(row -> row.cells().size() >= split.width())
                    .findFirst()
                    .orElse(rows.get(0));
            return named(split, names, names.line() + 1);
        }
        int needed = split.body().stream().mapToInt(Row::width).min().orElse(1);
        for (int k = first - 1; k >= 0; k--) {
            if (rows.get(k).width() >= needed || isWithoutRowNames(rows.get(k), split)) {
                return named(split, rows.get(k), rows.get(k).line() + 1);
            }
        }
        int comment = split.all().indexOf(rows.get(first)) - 1;
        if (comment >= 0
                && split.all().get(comment).comment()
                && isNames(split.all().get(comment), split)) {
            return named(split, split.all().get(comment), rows.get(first).line());
        }
        if (split.couldBeDecimalCommas() && split.guessed()) {
            throw new InputException(
                    source + ", line " + rows.get(first).line(),
                    Cells.quoted(String.join(",", rows.get(first).cells()))
                            + " may be two columns or one number: give --delimiter comma or --decimal comma");
        }
        return unnamed(split, rows.get(first).line());
    }

    /** In a single column, a spreadsheet writes the blank row under a title as an empty cell. */
    private static boolean isBlankAboveName(List<Row> rows, int index) {
        return rows.get(index).width() == 0
                && rows.stream()
                        .skip(index)
                        .filter(row -> row.width() > 0)
                        .limit(1)
                        .anyMatch(row -> Cells.isName(row.cell(0)));
    }

    private static boolean isData(Row row, int[] valued, int width) {
        if (isNumberedHeader(row)) {
            return false;
        }
        if (row.width() < width
                && Cells.isName(row.cell(0))
                && IntStream.of(valued).anyMatch(column -> column == 0)) {
            return false;
        }
        if (IntStream.of(valued).anyMatch(column -> Cells.isValue(row.cell(column)))) {
            // Among blanks, a title such as "Trial 7 results" may have as many words as the table has columns.
            return row.cells().size() <= width || !Cells.isName(row.cell(0));
        }
        return valued.length > 0 && row.cells().stream().noneMatch(Cells::isName);
    }

    /** The header ",0,1,2" that data frames write above their row numbers. */
    private static boolean isNumberedHeader(Row row) {
        return row.width() > 1
                && row.cell(0).isEmpty()
                && IntStream.range(1, row.width()).allMatch(k -> row.cell(k).equals(String.valueOf(k - 1)));
    }

    /** R leaves out the name of its first column, whose cells count the rows. */
    private static boolean isWithoutRowNames(Row row, Split split) {
        List<Row> body = split.body();
        return split.width() > 2
                && row.cells().size() == split.width() - 1
                && body.stream().allMatch(data -> data.cell(0).matches("\\d+"))
                && body.stream().map(data -> data.cell(0)).distinct().count() == body.size();
    }

    private static boolean isNames(Row row, Split split) {
        return row.cells().size() == split.width()
                && row.cells().stream().skip(1).allMatch(Cells::isName);
    }

    private static Layout named(Split split, Row header, long firstLine) {
        List<String> names = new ArrayList<>(header.cells().subList(0, header.width()));
        if (isWithoutRowNames(header, split)) {
            names.add(0, "");
        }
        return new Layout(names, firstLine);
    }

    private static Layout unnamed(Split split, long firstLine) {
        int width =
                split.rows().stream().anyMatch(row -> row.width() >= split.width()) ? split.width() : split.width() - 1;
        return new Layout(Collections.nCopies(Math.max(1, width), ""), firstLine);
    }
}
