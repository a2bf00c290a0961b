package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/**
 * For each template of one series, its matches in another. The two are joined, and a template's matches among those
 * that start in its own series are taken from its matches in the whole: two runs of {@link TemplateIndex}.
 */
final class CrossMatches {
    final double radius;

    /** The numbers of templates of length m + 1. */
    final int firstTemplates;

    final int secondTemplates;

    private final TemplateSettings settings;
    private final double[] joined;
    private final int firstLength;

    CrossMatches(TemplateSettings settings, boolean standardized, double[] first, double[] second) {
        this.settings = settings;
        firstLength = Checks.finite("first", first).length;
        firstTemplates = settings.requireLength("the length of first", firstLength, 1);
        secondTemplates = settings.requireLength("the length of second", Checks.finite("second", second).length, 1);
        TemplateIndex.checkSize((long) firstLength + second.length, settings, firstLength);
        double[] a = standardized ? Moments.of(first).standardized(first) : first;
        double[] b = standardized ? Moments.of(second).standardized(second) : second;
        radius = pooled(
                settings.tolerance().radius(a), a.length, settings.tolerance().radius(b), b.length);
        joined = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, joined, a.length, b.length);
    }

    private static double pooled(double a, double aCount, double b, double bCount) {
        double all = aCount + bCount;
        return a == b ? a : Math.hypot(a * Math.sqrt(aCount / all), b * Math.sqrt(bCount / all));
    }

    /** The counts at length m, where each series has {@code more} templates than at m + 1, and those at m + 1. */
    int[][] count(int more) {
        int[][] all = new TemplateIndex(joined, settings, radius, firstLength + secondTemplates + more).countEach();
        int[][] own = new TemplateIndex(joined, settings, radius, firstLength).countEach();
        int[][] cross = {new int[firstTemplates + more], new int[firstTemplates]};
        Arrays.setAll(cross[0], i -> all[0][i] - own[0][i]);
        Arrays.setAll(cross[1], i -> all[1][i] - own[1][i]);
        return cross;
    }
}
