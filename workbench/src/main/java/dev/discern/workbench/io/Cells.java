package dev.discern.workbench.io;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one cell is, apart from the choice of decimal mark. */
final class Cells {
    private static final Set<String> GAPS = Set.of("", "na", "n/a", "nan", "null", "none", "-", ".", "?", "<na>");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NV|DIV/0!|VALUE!|NUM!|REF!|NAME\\?|NULL!|WERT!|ZAHL!)([,;\\s].*)?");
    private static final Pattern NUMERIC = Pattern.compile("[-+]?[.,]?\\d[\\d.,' ]*([eE][-+]?\\d+)?");
    private static final Pattern BROKEN_NUMBER = Pattern.compile("[-+]?([.,]?\\d\\S*|(?i:inf|infinity))");
    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ](\\d\\d:\\d\\d[\\d:.,]*) ?(?:[Zz]|UTC|([-+]\\d\\d(?::?\\d\\d)?))?)?");

    private Cells() {}

    /** Trims, and replaces the typographic minus and spaces with plain ones. */
    static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~') {
                return cell.replace('\u2212', '-')
                        .replaceAll("[\u00A0\u202F\u2009]", " ")
                        .replaceAll("[\u200B\uFEFF]", "")
                        .strip();
            }
        }
        return cell.strip();
    }

    static boolean isGap(String cell) {
        return GAPS.contains(cell.toLowerCase(Locale.ROOT)) || isSpreadsheetError(cell);
    }

    static boolean isSpreadsheetError(String start) {
        return start.startsWith("#") && SPREADSHEET_ERROR.matcher(start).matches();
    }

    /** A number or a date, in any spelling that some setting of the reader accepts. */
    static boolean isValue(String cell) {
        return NUMERIC.matcher(cell).matches() || isDateTime(cell);
    }

    /** Text that could be a column's name, and is not a mistyped number. */
    static boolean isName(String cell) {
        return !isGap(cell) && !isValue(cell) && !BROKEN_NUMBER.matcher(cell).matches();
    }

    static boolean isDateTime(String cell) {
        return cell.length() >= 10
                && cell.charAt(4) == '-'
                && DATE_TIME.matcher(cell).matches();
    }

    /** Seconds since 1970. A time without an offset counts as UTC. */
    static double seconds(String cell) {
        Matcher parts = DATE_TIME.matcher(cell);
        if (!parts.matches()) {
            throw new DateTimeException(cell);
        }
        LocalDateTime local = parts.group(2) == null
                ? LocalDate.parse(parts.group(1)).atStartOfDay()
                : LocalDateTime.parse(parts.group(1) + "T" + parts.group(2).replace(',', '.'));
        Instant instant = local.toInstant(parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3)));
        return instant.getEpochSecond() + instant.getNano() / 1e9;
    }

    /** A cell for a one-line message. */
    static String quoted(String cell) {
        return '"' + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
