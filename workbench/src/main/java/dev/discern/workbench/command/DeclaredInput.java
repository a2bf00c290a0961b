package dev.discern.workbench.command;

import dev.discern.chaos.Distribution;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code --input NAME=DISTRIBUTION(...)}. */
record DeclaredInput(String name, Distribution distribution) {
    static final String FORMS = "uniform(lower,upper), normal(mean,sd), lognormal(logMean,logSd), gamma(shape,scale),"
            + " exponential(mean) or beta(alpha,beta[,lower,upper])";

    private static final Pattern FORM = Pattern.compile("(.+)=\\s*(\\w+)\\s*\\((.*)\\)\\s*");

    static DeclaredInput parse(String text) {
        Matcher form = FORM.matcher(text);
        try {
            if (!form.matches() || form.group(1).isBlank()) {
                throw new IllegalArgumentException("write a column and its distribution, as in 'a=uniform(-1,1)'");
            }
            double[] parameters = Arrays.stream(form.group(3).split(",", -1))
                    .mapToDouble(DeclaredInput::number)
                    .toArray();
            return new DeclaredInput(form.group(1).strip(), distribution(form.group(2), parameters));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--input '" + text + "': " + e.getMessage(), e);
        }
    }

    private static Distribution distribution(String kind, double[] p) {
        return switch (kind.toLowerCase(Locale.ROOT) + "/" + p.length) {
            case "uniform/2" -> Distribution.uniform(p[0], p[1]);
            case "normal/2" -> Distribution.normal(p[0], p[1]);
            case "lognormal/2" -> Distribution.logNormal(p[0], p[1]);
            case "gamma/2" -> Distribution.gamma(p[0], p[1]);
            case "exponential/1" -> Distribution.exponential(p[0]);
            case "beta/2" -> Distribution.beta(p[0], p[1], 0, 1);
            case "beta/4" -> Distribution.beta(p[0], p[1], p[2], p[3]);
            default ->
                throw new IllegalArgumentException("the distribution must be " + FORMS + ", with decimal points");
        };
    }

    private static double number(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT).replace('−', '-');
        if (word.matches("[+-]?pi")) {
            return word.startsWith("-") ? -Math.PI : Math.PI;
        }
        try {
            return new BigDecimal(word).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text.strip() + "' is not a number", e);
        }
    }
}
