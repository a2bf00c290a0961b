package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Beta;

/**
 * One-way analysis of variance, and the Tukey-Kramer comparison of all pairs of groups. Both take the values as
 * independent and normal, with one variance in all groups; overlapping windows of one recording are not independent.
 * Immutable and thread-safe.
 */
public final class OneWayAnova implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_COMPARED = 200;

    private final Group[] groups;
    private final Source betweenGroups;
    private final Source withinGroups;

    /** The root of the mean square within groups, and F. Both are right even where a square would overflow. */
    private final double pooledSd;

    private final double f;

    private OneWayAnova(Group[] groups) {
        this.groups = groups;
        Checks.atLeast("the number of groups", groups.length, 2);
        long size = Arrays.stream(groups).mapToLong(Group::size).sum();
        Checks.atLeast("the number of values", size, groups.length + 1L);
        double scale = Dense.binaryScale(Arrays.stream(groups)
                .flatMapToDouble(g -> DoubleStream.of(g.mean(), g.sd()))
                .toArray());
        double origin = groups[0].mean() / scale;
        double mean = sum(g -> g.size() * (g.mean() / scale - origin)) / size;
        double explained = sum(g -> g.size() * Math.pow(g.mean() / scale - origin - mean, 2));
        double residual = sum(g -> (g.size() - 1) * Math.pow(g.sd() / scale, 2));
        betweenGroups = new Source(groups.length - 1L, explained * scale * scale);
        withinGroups = new Source(size - groups.length, residual * scale * scale);
        pooledSd = Math.sqrt(residual / withinGroups.degreesOfFreedom()) * scale;
        f = (explained / betweenGroups.degreesOfFreedom()) / (residual / withinGroups.degreesOfFreedom());
    }

    /** Analyses two or more groups of finite values. None may be empty, and one at least must have two values. */
    public static OneWayAnova of(double[]... groups) {
        Group[] summaries = new Group[Checks.present("groups", groups).length];
        for (int i = 0; i < groups.length; i++) {
            String name = "groups[" + i + "]";
            Checks.atLeast("the length of " + name, Checks.finite(name, groups[i]).length, 1);
            Moments moments = Moments.of(groups[i]);
            summaries[i] = new Group(moments.count(), moments.mean(), moments.sds(1, 1));
        }
        return new OneWayAnova(summaries);
    }

    /** Analyses two or more groups of which only the summaries are known. */
    public static OneWayAnova ofSummaries(Group... groups) {
        Group[] copy = Checks.present("groups", groups).clone();
        for (int i = 0; i < copy.length; i++) {
            Checks.present("groups[" + i + "]", copy[i]);
        }
        return new OneWayAnova(copy);
    }

    /** Returns the chance of an F ratio above this one, on these degrees of freedom. Small values keep their digits. */
    public static double pValueOf(double f, long betweenDegrees, long withinDegrees) {
        if (!(f >= 0)) {
            throw Checks.bad("f", f, "at least 0");
        }
        double a = (double) Checks.atLeast("withinDegrees", withinDegrees, 1);
        double b = (double) Checks.atLeast("betweenDegrees", betweenDegrees, 1);
        return Beta.regularizedBeta(a / (a + b * f), a / 2, b / 2);
    }

    /** Returns the groups' summaries, in the order given. */
    public List<Group> groups() {
        return List.of(groups);
    }

    /** Returns the variation of the groups' means. */
    public Source betweenGroups() {
        return betweenGroups;
    }

    /** Returns the variation within the groups, also called the error. */
    public Source withinGroups() {
        return withinGroups;
    }

    /** Returns the variation of all values about their mean. */
    public Source total() {
        return new Source(
                betweenGroups.degreesOfFreedom() + withinGroups.degreesOfFreedom(),
                betweenGroups.sumOfSquares() + withinGroups.sumOfSquares());
    }

    /** Returns the ratio of the mean squares: infinite if only the means vary, and NaN if nothing does. */
    public double f() {
        return f;
    }

    /** Returns the chance of a larger F if all groups have one true mean, or NaN if nothing varies. */
    public double pValue() {
        return Double.isNaN(f) ? f : pValueOf(f, betweenGroups.degreesOfFreedom(), withinGroups.degreesOfFreedom());
    }

    /** Returns the usual table, as four lines of text. */
    public String table() {
        return row("source", "df", "sum of squares", "mean square", "F", "p")
                + row(
                        "between",
                        betweenGroups.degreesOfFreedom(),
                        betweenGroups.sumOfSquares(),
                        betweenGroups.meanSquare(),
                        f,
                        pValue())
                + row(
                        "within",
                        withinGroups.degreesOfFreedom(),
                        withinGroups.sumOfSquares(),
                        withinGroups.meanSquare(),
                        "",
                        "")
                + row("total", total().degreesOfFreedom(), total().sumOfSquares(), "", "", "");
    }

    /**
     * Compares each pair of at most 200 groups, in the order (0, 1), (0, 2), and so on.
     *
     * @param confidence the chance that all intervals hold at once, such as 0.95, from 0.001 to 0.999999
     */
    public List<Pair> tukeyKramer(double confidence) {
        if (!(confidence >= 0.001 && confidence <= 0.999999)) {
            throw Checks.bad("confidence", confidence, "from 0.001 to 0.999999");
        }
        Checks.between("the number of groups", groups.length, 2, MAX_COMPARED);
        var range = new StudentizedRange(groups.length, withinGroups.degreesOfFreedom());
        double critical = range.critical(1 - confidence);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < groups.length; i++) {
            for (int j = i + 1; j < groups.length; j++) {
                double difference = groups[j].mean() - groups[i].mean();
                double unit = pooledSd * Math.sqrt((1.0 / groups[i].size() + 1.0 / groups[j].size()) / 2);
                double q = Math.abs(difference) / unit;
                pairs.add(new Pair(
                        i,
                        j,
                        difference,
                        difference - critical * unit,
                        difference + critical * unit,
                        q,
                        range.tail(q)));
            }
        }
        return List.copyOf(pairs);
    }

    private double sum(ToDoubleFunction<Group> term) {
        return Arrays.stream(groups).mapToDouble(term).sum();
    }

    private static String row(Object... cells) {
        Object[] texts = Arrays.stream(cells).map(Text::value).toArray();
        return String.format(Locale.ROOT, "%-7s %8s %15s %12s %12s %12s", texts).stripTrailing() + "\n";
    }

    @Override
    public String toString() {
        return Text.describe("OneWayAnova", "groups", groups.length, "f", f, "pValue", pValue());
    }

    /**
     * The summary of a group.
     *
     * @param size the number of values
     * @param mean their mean
     * @param sd their sample SD, whose divisor is size − 1; that of a single value has no effect
     */
    public record Group(int size, double mean, double sd) implements Serializable {
        /** Checks the summary. */
        public Group {
            Checks.atLeast("size", size, 1);
            Checks.finite("mean", mean);
            Checks.nonNegative("sd", sd);
        }

        /** Returns the summary for a mean's standard error, the group's own or the pooled one. */
        public static Group ofStandardError(int size, double mean, double standardError) {
            return new Group(size, mean, Checks.nonNegative("standardError", standardError) * Math.sqrt(size));
        }

        @Override
        public String toString() {
            return Text.describe("Group", "size", size, "mean", mean, "sd", sd);
        }
    }

    /**
     * A row of the table.
     *
     * @param degreesOfFreedom the number of independent deviations
     * @param sumOfSquares the sum of their squares
     */
    public record Source(long degreesOfFreedom, double sumOfSquares) implements Serializable {
        /** Returns the sum of squares per degree of freedom. */
        public double meanSquare() {
            return sumOfSquares / degreesOfFreedom;
        }

        @Override
        public String toString() {
            return Text.describe("Source", "degreesOfFreedom", degreesOfFreedom, "sumOfSquares", sumOfSquares);
        }
    }

    /**
     * The comparison of two groups.
     *
     * @param first the index of one group
     * @param second the index of a later one
     * @param difference the second's mean less the first's
     * @param low the lower end of the difference's interval
     * @param high its upper end
     * @param q the studentized range
     * @param pValue the chance of a larger q among all pairs, if the true means are equal; NaN if q is 0 / 0
     */
    public record Pair(int first, int second, double difference, double low, double high, double q, double pValue)
            implements Serializable {
        @Override
        public String toString() {
            return Text.describe("Pair", "first", first, "second", second, "difference", difference, "pValue", pValue);
        }
    }
}
