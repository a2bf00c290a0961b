package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Detects a change of state by a majority of three votes: the entropy, its rate of change, and the tracking error
 * (Repperger, Albery and Tripp, "Approximate entropy as an assessment tool for system complexity and performance
 * valuation in human-machine systems", 2004, Fig. 4). Immutable and thread-safe.
 *
 * <p>The three measures are a sliding window's ApEn, its rate, and the root mean square of the error over the same
 * window. {@link #fit} gives each a band: its mean ± a number of SDs over a baseline, for the error on a logarithmic
 * scale. A measure votes when it leaves its band on either side, since entropy rises in an erratic operator but falls
 * to 0 in a frozen one. Two votes are a change. A sample costs that of the {@link SlidingEntropy}, and O(window).
 */
public final class EntropyStateDetector implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double ROUNDING = 1e-9;

    private final SlidingEntropy entropy;
    private final double threshold;
    private final int persistence;
    private final boolean fixedRadius;

    private EntropyStateDetector(SlidingEntropy entropy, double threshold, int persistence, boolean fixedRadius) {
        this.fixedRadius = fixedRadius;
        this.entropy = entropy;
        this.threshold = threshold;
        this.persistence = persistence;
    }

    /**
     * Returns the detector on {@link SlidingEntropy#of} with m = 1 and r = 0.5 SD of the baseline, which leave a short
     * window enough matches for its entropy to rise.
     */
    public static EntropyStateDetector of(int window) {
        return of(SlidingEntropy.of(window).withDimension(1).withTolerance(Tolerance.ofSd(0.5)));
    }

    /**
     * Returns the detector on this entropy, with bands of ±3 SD. Unless the rate's lag was set, it is half the window.
     * An r in SDs is fixed from the baseline's SD. The step plays no part.
     */
    public static EntropyStateDetector of(SlidingEntropy entropy) {
        SlidingSettings settings = Checks.present("entropy", entropy).settings.checked();
        SlidingEntropy lagged = settings.givenRateLag > 0 ? entropy : entropy.withRateLag(settings.window / 2);
        return new EntropyStateDetector(lagged.withStep(1), 3, 1, true);
    }

    /** Sets the half-width of the bands, in the baseline's SDs. */
    public EntropyStateDetector withThreshold(double sds) {
        return new EntropyStateDetector(entropy, Checks.positive("sds", sds), persistence, fixedRadius);
    }

    /** Sets for how many samples in a row the majority must disagree with the state to turn it; the default is 1. */
    public EntropyStateDetector withPersistence(int samples) {
        return new EntropyStateDetector(entropy, threshold, Checks.atLeast("samples", samples, 1), fixedRadius);
    }

    /**
     * Sets whether an r in SDs is fixed from the baseline (the default). If not, it follows each window's SD: the
     * entropy then ignores amplitude, and each sample costs a batch call.
     */
    public EntropyStateDetector withFixedRadius(boolean fixed) {
        return new EntropyStateDetector(entropy, threshold, persistence, fixed);
    }

    /** Calibrates on a baseline of one series, such as the tracking error, from which all three measures are taken. */
    public Calibration fit(double[] baseline) {
        return fit(Checks.finite("baseline", baseline), baseline);
    }

    /**
     * Calibrates on a baseline of a signal, whose entropy is taken, and the error at the same times. It needs two
     * windows and the rate's lag; ten windows or more give steadier bands. A measure that never varies gets a band of
     * no width.
     */
    public Calibration fit(double[] signal, double[] error) {
        int window = entropy.settings.window;
        int lag = entropy.settings.rateLag();
        Checks.atLeast("the length of the baseline", Checks.finite("signal", signal).length, 2L * window + lag);
        Checks.vector("error", error, signal.length);
        SlidingEntropy used = fixedRadius
                ? entropy.withTolerance(entropy.settings.templates.tolerance().fixedFrom(signal))
                : entropy;
        EntropyTrace trace = used.compute(signal);
        double[] apen = trace.apen();
        if (Arrays.stream(apen).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException(
                    "the baseline's entropy is undefined: a strict tolerance needs r above 0");
        }
        var size = new WindowRms(window);
        double[] sizes = new double[error.length];
        for (int i = 0; i < error.length; i++) {
            sizes[i] = size.add(error[i]);
        }
        return new Calibration(
                used,
                persistence,
                band(apen, 1),
                band(Arrays.copyOfRange(trace.rate(), lag, apen.length), entropy.settings.rate(1, 0)),
                errorBand(Arrays.copyOfRange(sizes, window - 1, sizes.length)));
    }

    /** The band is widened by a trace of the measure's unit, so that rounding casts no vote. */
    private Band band(double[] values, double unit) {
        Moments moments = Moments.of(values);
        double half = moments.sds(threshold, 1) + ROUNDING * unit;
        return new Band(moments.mean() - half, moments.mean() + half);
    }

    /** Windows without any error have no logarithm. If the baseline has some, they are normal. */
    private Band errorBand(double[] sizes) {
        double[] logs =
                Arrays.stream(sizes).filter(size -> size > 0).map(Math::log).toArray();
        if (logs.length == 0) {
            return new Band(0, 0);
        }
        Band band = band(logs, 1);
        return new Band(logs.length < sizes.length ? 0 : Math.exp(band.low()), Math.exp(band.high()));
    }

    @Override
    public String toString() {
        return Text.describe(
                "EntropyStateDetector",
                "window",
                entropy.settings.window,
                "threshold",
                threshold,
                "persistence",
                persistence);
    }

    /** Where a measure lies. */
    public enum Vote {
        /** Below its band: a vote for a change. */
        LOW,
        /** Within its band, or not yet known. */
        NORMAL,
        /** Above its band: a vote for a change. */
        HIGH
    }

    /**
     * The normal range of a measure, with its ends.
     *
     * @param low the least normal value
     * @param high the greatest
     */
    public record Band(double low, double high) implements Serializable {
        /** Returns where a value lies. NaN casts no vote. */
        public Vote vote(double value) {
            return value < low ? Vote.LOW : value > high ? Vote.HIGH : Vote.NORMAL;
        }

        @Override
        public String toString() {
            return Text.describe("Band", "low", low, "high", high);
        }
    }

    /**
     * The state after a sample, with its evidence. A measure is NaN until there are enough samples for it.
     *
     * @param sample the number of samples seen
     * @param apen the window's ApEn
     * @param rate its rate of change
     * @param rmsError the root mean square of the window's errors
     * @param apenVote the entropy's vote
     * @param rateVote the rate's vote
     * @param errorVote the error's vote
     * @param changed whether the state differs from the baseline's
     */
    public record Decision(
            long sample,
            double apen,
            double rate,
            double rmsError,
            Vote apenVote,
            Vote rateVote,
            Vote errorVote,
            boolean changed)
            implements Serializable {
        /** Returns the number of votes for a change, from 0 to 3. */
        public int votes() {
            return count(apenVote, rateVote, errorVote);
        }

        @Override
        public String toString() {
            return Text.describe(
                    "Decision",
                    "sample",
                    sample,
                    "changed",
                    changed,
                    "apen",
                    apenVote,
                    "rate",
                    rateVote,
                    "error",
                    errorVote);
        }
    }

    private static int count(Vote... votes) {
        return (int) Arrays.stream(votes).filter(vote -> vote != Vote.NORMAL).count();
    }

    /** A detector with its bands. Immutable and thread-safe. */
    public static final class Calibration implements Serializable {
        private static final long serialVersionUID = 1L;

        private final SlidingEntropy entropy;
        private final int persistence;
        private final Band apen;
        private final Band rate;
        private final Band rmsError;

        private Calibration(SlidingEntropy entropy, int persistence, Band apen, Band rate, Band rmsError) {
            this.entropy = entropy;
            this.persistence = persistence;
            this.apen = apen;
            this.rate = rate;
            this.rmsError = rmsError;
        }

        /** Returns the entropy that votes, with the r and the rate's lag that it uses. */
        public SlidingEntropy entropy() {
            return entropy;
        }

        /** Returns the normal range of ApEn. */
        public Band apenBand() {
            return apen;
        }

        /** Returns the normal range of its rate. */
        public Band rateBand() {
            return rate;
        }

        /** Returns the normal range of the error's root mean square. */
        public Band errorBand() {
            return rmsError;
        }

        /** Returns a monitor that has seen no sample. */
        public Monitor start() {
            return new Monitor(this);
        }

        /** Returns the decision after each sample of one finite series. */
        public List<Decision> compute(double[] series) {
            return compute(Checks.finite("series", series), series);
        }

        /** Returns the decision after each sample of a signal and the error at the same times. */
        public List<Decision> compute(double[] signal, double[] error) {
            Checks.vector("error", error, Checks.finite("signal", signal).length);
            Monitor monitor = start();
            List<Decision> decisions = new ArrayList<>(signal.length);
            for (int i = 0; i < signal.length; i++) {
                decisions.add(monitor.update(signal[i], error[i]));
            }
            return Collections.unmodifiableList(decisions);
        }

        @Override
        public String toString() {
            return Text.describe("Calibration", "apen", apen, "rate", rate, "error", rmsError);
        }
    }

    /** Decides sample by sample, in bounded memory. A refused sample changes nothing. Not thread-safe. */
    public static final class Monitor {
        private final Calibration bands;
        private final EntropyMonitor entropy;
        private final WindowRms size;
        private boolean changed;
        private int disagreeing;

        private Monitor(Calibration bands) {
            this.bands = bands;
            entropy = bands.entropy.start();
            size = new WindowRms(bands.entropy.settings.window);
        }

        /** Takes the next finite sample of one series. */
        public Decision update(double sample) {
            return update(Checks.finite("sample", sample), sample);
        }

        /** Takes the next finite sample of the signal, and the error at that time. */
        public Decision update(double signal, double error) {
            Checks.finite("error", error);
            entropy.update(Checks.finite("signal", signal));
            double rms = size.add(error);
            Vote apen = bands.apen.vote(entropy.apen());
            Vote rate = bands.rate.vote(entropy.rate());
            Vote rmsError = bands.rmsError.vote(rms);
            boolean majority = count(apen, rate, rmsError) >= 2;
            disagreeing = majority == changed ? 0 : disagreeing + 1;
            if (disagreeing >= bands.persistence) {
                changed = majority;
                disagreeing = 0;
            }
            return new Decision(entropy.samples(), entropy.apen(), entropy.rate(), rms, apen, rate, rmsError, changed);
        }

        @Override
        public String toString() {
            return Text.describe("Monitor", "samples", entropy.samples(), "changed", changed);
        }
    }
}
