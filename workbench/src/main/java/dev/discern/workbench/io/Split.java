package dev.discern.workbench.io;

import dev.discern.workbench.io.Records.Row;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The first rows of a file under one delimiter, and how well that delimiter fits.
 *
 * @param all the rows, comments included
 * @param rows the rows that are no comments
 * @param width the usual number of cells
 */
record Split(char delimiter, boolean guessed, List<Row> all, List<Row> rows, int width) {
    private static final int MAX_ROWS = 1000;

    static Split given(String sample, char delimiter, long linesBefore) {
        Split split = of(sample, delimiter, linesBefore);
        return new Split(delimiter, false, split.all, split.rows, split.width);
    }

    private static Split of(String sample, char delimiter, long linesBefore) {
        var records = new Records(new StringReader(sample), delimiter, linesBefore);
        List<Row> all = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (Row row = records.next(); row != null && rows.size() < MAX_ROWS; row = records.next()) {
            all.add(row);
            if (!row.comment()) {
                rows.add(row);
            }
        }
        int width = body(rows).stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
        return new Split(delimiter, true, all, rows, width);
    }

    /** The split under the delimiter that fits best. */
    static Split detect(String sample, long linesBefore) {
        for (char delimiter : new char[] {'\t', ';', '|'}) {
            Split split = of(sample, delimiter, linesBefore);
            if (split.width > 1) {
                return split;
            }
        }
        Split single = of(sample, Records.NONE, linesBefore);
        Split commas = of(sample, ',', linesBefore);
        Split spaces = of(sample, Records.SPACES, linesBefore);
        if (commas.width > 1 && commas.isOneColumnWithDecimalCommas(single)) {
            return single;
        }
        if (spaces.width > 1 && single.isDates()) {
            return single;
        }
        return List.of(commas, spaces).stream()
                .filter(split -> split.width > 1)
                .max(Comparator.comparingDouble(Split::values))
                .orElse(single);
    }

    /** The later half of the rows, which titles and headers do not reach. */
    List<Row> body() {
        return body(rows);
    }

    private static List<Row> body(List<Row> rows) {
        List<Row> withValues = rows.stream()
                .filter(row -> row.cells().stream().anyMatch(Cells::isValue))
                .toList();
        List<Row> from = withValues.isEmpty() ? rows : withValues;
        return from.subList(from.size() / 2, from.size());
    }

    /** Whether every row could also be one number with a decimal comma. */
    boolean couldBeDecimalCommas() {
        return delimiter == ',' && width == 2 && body().stream().allMatch(Split::isSplitNumber);
    }

    private static boolean isSplitNumber(Row row) {
        return row.cells().size() <= 2
                && String.join(",", row.cells()).matches("[-+]?[\\d.]+(,\\d+(\\.\\d+)?)?([eE][-+]?\\d+)?")
                && (!row.cell(0).contains(".") || row.cell(0).matches("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+"))
                && (!row.cell(1).contains(".") || row.cell(1).matches("\\d{3}\\.\\d+"));
    }

    private boolean isOneColumnWithDecimalCommas(Split single) {
        if (!couldBeDecimalCommas()) {
            return false;
        }
        int first = 0;
        while (first < rows.size() && !isSplitNumber(rows.get(first))) {
            first++;
        }
        boolean oneName = first > 0 && rows.get(first - 1).cells().size() == 1;
        boolean twoNames = first > 0 && !oneName;
        return single.width == 1
                && !twoNames
                && (oneName || body().stream().anyMatch(row -> row.cells().size() == 1));
    }

    private boolean isDates() {
        return body().stream().allMatch(row -> Cells.isDateTime(row.cell(0)));
    }

    /** The share of the cells that are clean values. */
    private double values() {
        return body().stream()
                .flatMap(row -> row.cells().stream())
                .mapToInt(cell -> Cells.isDateTime(cell) || isBare(cell) ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static boolean isBare(String cell) {
        return Cells.isValue(cell) && !cell.contains(" ") && !cell.endsWith(",");
    }
}
