package dev.discern.workbench.command;

import dev.discern.workbench.io.Table;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of two classes. Letter case does not matter, and 1.0 is 1. A third label is more often a typing error
 * than a class, so it is refused unless all other labels were declared negative.
 */
final class BinaryLabels {
    private static final Pattern WHOLE = Pattern.compile("\\+?(-?\\d+)([.,]0*)?");

    private final String positive;
    private final boolean oneVersusRest;
    private final Map<String, Boolean> spellings = new HashMap<>();
    private @Nullable String negative;

    BinaryLabels(String positive, boolean oneVersusRest) {
        this.positive = key(positive);
        this.oneVersusRest = oneVersusRest;
    }

    /** Whether this row's label is the positive one. */
    boolean read(Table table, int column) {
        String text = table.text(column);
        Boolean known = spellings.get(text);
        if (known != null) {
            return known;
        }
        boolean isPositive = key(text).equals(positive);
        if (!isPositive && negative == null) {
            negative = text;
        } else if (!isPositive && negative != null && !key(text).equals(key(negative))) {
            if (oneVersusRest) {
                return false;
            }
            throw table.refuse(
                    column,
                    "is neither the label of --positive nor the other one, \"" + negative
                            + "\": correct it or --positive, or give --one-vs-rest");
        }
        spellings.put(text, isPositive);
        return isPositive;
    }

    private static String key(String label) {
        String text = Normalizer.normalize(label.strip().replace('\u2212', '-'), Normalizer.Form.NFC);
        Matcher whole = WHOLE.matcher(text);
        return whole.matches() ? whole.group(1) : text.toLowerCase(Locale.ROOT);
    }
}
