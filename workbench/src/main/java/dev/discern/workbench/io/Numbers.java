package dev.discern.workbench.io;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, which has one decimal mark. The first cell that can be read in only one way settles
 * it; 1,234 and 1.234 cannot.
 */
final class Numbers {
    static final char UNKNOWN = '?';

    private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SMALL_INTEGER = Pattern.compile("[-+]?\\d{1,3}");
    private static final Pattern POINT = Pattern.compile("[-+]?[1-9]\\d{0,2}([,' ]\\d{3})+(\\.\\d*)?");
    private static final Pattern COMMA = Pattern.compile("[-+]?[1-9]\\d{0,2}([.' ]\\d{3})+(,\\d*)?");

    private char mark;

    /** Whether, while the mark is unknown, 1.234 could be a grouped integer. */
    private boolean pointInDoubt;

    Numbers(char mark) {
        this.mark = mark;
    }

    /** Settles the mark from one column of the first rows, where that is possible. */
    void learn(List<String> column, char delimiter) {
        for (int i = 0; i < column.size() && mark == UNKNOWN; i++) {
            mark = evidence(column.get(i));
        }
        pointInDoubt |= delimiter == ';'
                && column.stream().anyMatch(SMALL_INTEGER.asMatchPredicate())
                && column.stream().anyMatch(TWO_WAYS.asMatchPredicate());
    }

    /** Semicolons are what spreadsheets write where the comma is the decimal mark. */
    void assumeCommaUnlessInDoubt(List<String> cells) {
        if (mark == UNKNOWN
                && !pointInDoubt
                && cells.stream().anyMatch(TWO_WAYS.asMatchPredicate().and(cell -> cell.contains(",")))) {
            mark = ',';
        }
    }

    /** Throws {@link NumberFormatException} with the cause, as words that follow the cell. */
    double parse(String cell) {
        if (mark == UNKNOWN && (cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0)) {
            if (TWO_WAYS.matcher(cell).matches() && (pointInDoubt || cell.contains(","))) {
                throw new NumberFormatException(
                        "may have a decimal mark or a thousands mark: give --decimal comma or --decimal point");
            }
            mark = TWO_WAYS.matcher(cell).matches() ? '.' : evidence(cell);
        }
        char decimal = mark == ',' ? ',' : '.';
        String plain = cell;
        if (!isPlain(cell, decimal)) {
            if (!(decimal == ',' ? COMMA : POINT).matcher(cell).matches()) {
                throw new NumberFormatException(
                        evidence(cell) == UNKNOWN
                                ? "is not a number"
                                : "is not a number with the decimal mark '" + decimal + "' (see --decimal)");
            }
            plain = cell.replaceAll(decimal == ',' ? "[.' ]" : "[,' ]", "");
        }
        double value = Double.parseDouble(plain.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw new NumberFormatException("is too large for a double");
        }
        return value;
    }

    private static char evidence(String cell) {
        boolean point = isPlain(cell, '.') || POINT.matcher(cell).matches();
        boolean comma = isPlain(cell, ',') || COMMA.matcher(cell).matches();
        if (point == comma) {
            return UNKNOWN;
        }
        return point ? '.' : ',';
    }

    /**
     * A sign, digits around at most one mark, and an exponent. Java's own parser also takes "1d", "0x1p3" and "NaN".
     */
    private static boolean isPlain(String cell, char decimal) {
        int start = afterSign(cell, 0);
        int at = afterDigits(cell, start);
        int digits = at - start;
        if (at < cell.length() && cell.charAt(at) == decimal) {
            start = at + 1;
            at = afterDigits(cell, start);
            digits += at - start;
        }
        if (digits > 0 && at < cell.length() && (cell.charAt(at) == 'e' || cell.charAt(at) == 'E')) {
            start = afterSign(cell, at + 1);
            at = afterDigits(cell, start);
            digits = at - start;
        }
        return digits > 0 && at == cell.length();
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
