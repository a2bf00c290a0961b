package dev.discern.linalg.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers for {@code toString} and messages: short, and the same in every locale. */
public final class Text {
    /** How many entries of a vector, or rows and columns of a matrix, are shown. */
    public static final int SHOWN = 8;

    private static final MathContext DIGITS = new MathContext(6);

    private Text() {}

    /** Returns a value to six significant digits, without trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Returns the first few values in brackets. */
    public static String vector(double[] values) {
        var text = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < Math.min(values.length, SHOWN); i++) {
            text.add(number(values[i]));
        }
        return (values.length > SHOWN ? text.add("... " + values.length + " in all") : text).toString();
    }

    /** Returns {@code Type[name=value, ...]} from alternating names and values, with doubles kept short. */
    public static String describe(String type, Object... namesAndValues) {
        var text = new StringJoiner(", ", type + "[", "]");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            text.add(namesAndValues[i] + "=" + value(namesAndValues[i + 1]));
        }
        return text.toString();
    }

    /** Returns a double or an array of doubles kept short, and anything else as it prints itself. */
    public static String value(Object value) {
        if (value instanceof Double number) {
            return number(number);
        }
        return value instanceof double[] values ? vector(values) : value.toString();
    }
}
