package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * {@link ApproximateEntropy} and {@link SampleEntropy} over a sliding window, and the rate of change of ApEn
 * (Repperger, Albery and Tripp, "Approximate entropy as an assessment tool for system complexity and performance
 * valuation in human-machine systems", 2004). Immutable and thread-safe.
 *
 * <p>Each window has exactly the counts of the batch call on it, and its values to 1e-12, however long the stream. With
 * an absolute r, a sample costs O(m × window) at worst and allocates nothing. With r in SDs, which are then each
 * window's own, every window costs a batch call. Memory is linear in the window.
 */
public final class SlidingEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final long MAX_CELLS = 50_000_000;

    final SlidingSettings settings;

    private SlidingEntropy(SlidingSettings settings) {
        this.settings = settings;
    }

    /**
     * Returns the estimator with m = 2, delay 1, and r = 0.2 × each window's population SD. The window must hold from
     * mτ + 2 to 2²⁴ samples.
     */
    public static SlidingEntropy of(int window) {
        return new SlidingEntropy(new SlidingSettings(window));
    }

    /** Sets m, the length of the shorter templates. */
    public SlidingEntropy withDimension(int dimension) {
        return with(s -> s.templates = s.templates.withDimension(dimension));
    }

    /** Sets τ, the number of samples from one element of a template to the next. */
    public SlidingEntropy withDelay(int delay) {
        return with(s -> s.templates = s.templates.withDelay(delay));
    }

    /** Sets when two samples match. {@link Tolerance#fixedFrom} takes a fixed r from a baseline's SD. */
    public SlidingEntropy withTolerance(Tolerance tolerance) {
        return with(s -> s.templates = s.templates.withTolerance(tolerance));
    }

    /** Sets the samples from one window of a trace or surface to the next; the default is 1. */
    public SlidingEntropy withStep(int step) {
        return with(s -> s.step = Checks.atLeast("step", step, 1));
    }

    /**
     * Sets the lag L, in samples, of the rate (ApEn now − ApEn L samples ago) / (L × time step). The default is the
     * step. A longer lag gives a smoother and later rate.
     */
    public SlidingEntropy withRateLag(int lag) {
        return with(s -> s.givenRateLag = Checks.between("lag", lag, 1, SlidingSettings.MAX_WINDOW));
    }

    /** Sets the time between samples, in which the rate is measured; the default is 1. */
    public SlidingEntropy withTimeStep(double timeStep) {
        return with(s -> s.timeStep = Checks.positive("timeStep", timeStep));
    }

    /** Sets whether large jobs may use the current fork-join pool (the default). The result is the same. */
    public SlidingEntropy withParallel(boolean parallel) {
        return with(s -> s.templates = s.templates.withParallel(parallel));
    }

    /** Returns a monitor that has seen no sample. */
    public EntropyMonitor start() {
        return new EntropyMonitor(settings.checked());
    }

    /** Computes the first full window of a recording of finite samples, and one after each further step. */
    public EntropyTrace compute(double[] series) {
        return new EntropyTrace(settings, series, rows(series));
    }

    /**
     * Computes a trace for each r, for at most 50 million values in all.
     *
     * @param tolerances values of r in the unit of this estimator's tolerance: SDs, or those of the series
     */
    public EntropySurface surface(double[] series, double... tolerances) {
        int rows = rows(series);
        int most = (int) (MAX_CELLS / rows);
        if (Checks.present("tolerances", tolerances).length == 0 || tolerances.length > most) {
            throw Checks.bad(
                    "the number of tolerances",
                    tolerances.length,
                    "from 1 to " + most + " for " + rows + " windows; a longer step allows more");
        }
        List<SlidingEntropy> estimators = new ArrayList<>();
        for (int i = 0; i < tolerances.length; i++) {
            double r = Checks.nonNegative("tolerances[" + i + "]", tolerances[i]);
            estimators.add(withTolerance(settings.templates.tolerance().withValue(r)));
        }
        return new EntropySurface(
                tolerances.clone(),
                estimators.stream().map(each -> each.compute(series)).toArray(EntropyTrace[]::new));
    }

    private int rows(double[] series) {
        int window = settings.checked().window;
        Checks.atLeast("the length of series", Checks.finite("series", series).length, window);
        return (series.length - window) / settings.step + 1;
    }

    private SlidingEntropy with(Consumer<SlidingSettings> change) {
        return new SlidingEntropy(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        TemplateSettings templates = settings.templates;
        return Text.describe(
                "SlidingEntropy",
                "window",
                settings.window,
                "dimension",
                templates.dimension(),
                "delay",
                templates.delay(),
                "tolerance",
                templates.tolerance(),
                "step",
                settings.step);
    }
}
