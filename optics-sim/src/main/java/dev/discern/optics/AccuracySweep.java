package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Parallel;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Finds what analog accuracy is enough, the open question of Casasent's report (1989, task 2). It runs a task on
 * simulated data, once digitally and then on the optical processor at each number of bits and each light level. The
 * data are the same in every run. Immutable and thread-safe.
 */
public final class AccuracySweep implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The light is swept at this resolution, so that rounding plays no part. */
    private static final int FINE_BITS = 16;

    private static final double MARGIN = 0.01;

    private final Settings settings;

    /** What is measured. The counts are those at a size of 1. */
    public enum Task {
        /** The share of 390 letters in noise of SD 0.3 named rightly on the space-integrating correlator. */
        LETTERS_SPACE_INTEGRATING,
        /** The same on the time-integrating correlator. */
        LETTERS_TIME_INTEGRATING,
        /** The share of 360 targets whose line is among the 12 strongest peaks of the prism's two outputs. */
        TRACKS_FOUND,
        /** The largest error in the probabilities of 6 tracks and 6 detections, as the mean of 200 such problems. */
        ASSOCIATION_ERROR,
        /** The tracker's MOTA over 400 scans of 20 crowded targets. */
        MOTA,
        /** The share of 100 scenes of 4 targets at 5% noise that the neural tracker solves in 40 starts. */
        NETWORK_SUCCESS
    }

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        OpticalHardware hardware = OpticalHardware.realistic().withPower(0.1);
        int[] bits = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16};
        double[] powers = {1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1};
        double size = 1;
        long seed;
        boolean parallel = true;
    }

    private AccuracySweep(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the sweep of the realistic devices over 2 to 10, 12 and 16 bits, and the decades from 10 nW to 100 mW.
     */
    public static AccuracySweep withDefaults() {
        return new AccuracySweep(new Settings());
    }

    /**
     * Sets the devices; the default is the realistic ones at 100 mW. Bits are swept at their power, and the power at 16
     * bits.
     */
    public AccuracySweep withHardware(OpticalHardware hardware) {
        return with(next -> next.hardware = Checks.present("hardware", hardware));
    }

    /** Sets the resolutions to try, each from 2 to 32, in any order. */
    public AccuracySweep withBits(int... bits) {
        int[] sorted = Arrays.stream(Checks.present("bits", bits))
                .map(b -> Checks.between("bits", b, 2, Levels.MOST_BITS))
                .sorted()
                .distinct()
                .toArray();
        return with(next -> next.bits = sorted);
    }

    /** Sets the laser powers to try, in watts and in any order. */
    public AccuracySweep withPowers(double... watts) {
        double[] sorted = Arrays.stream(Checks.present("watts", watts))
                .sorted()
                .distinct()
                .toArray();
        Arrays.stream(sorted).forEach(power -> Ranges.check("watts", power, 1e-30, 1e6));
        return with(next -> next.powers = sorted);
    }

    /** Scales each task's number of trials, by 0.001 to 100; the default is 1. Fewer cannot resolve 1%. */
    public AccuracySweep withSize(double size) {
        return with(next -> next.size = Ranges.check("size", size, 0.001, 100));
    }

    /** Sets the seed of the data, and through them of the noise; the default is 0. */
    public AccuracySweep withSeed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Sets whether the runs are shared among threads, as they are by default. The result is the same. */
    public AccuracySweep withParallel(boolean parallel) {
        return with(next -> next.parallel = parallel);
    }

    /** Returns the number of optical runs in one task's sweep. */
    public int runs() {
        return settings.bits.length + settings.powers.length;
    }

    /** Sweeps one task. */
    public Result compute(Task task) {
        return compute(task, () -> {});
    }

    /** Sweeps one task, and calls {@code progress} after each of the {@link #runs}, from one thread at a time. */
    public Result compute(Task task, Runnable progress) {
        Checks.present("progress", progress);
        var trials = SweepTrials.of(Checks.present("task", task), settings.size, settings.seed);
        int split = settings.bits.length;
        double[] scores = new double[runs()];
        Parallel.forEach(scores.length, settings.parallel, () -> run -> {
            scores[run] = trials.score(
                    run < split
                            ? settings.hardware.withBits(settings.bits[run])
                            : settings.hardware.withBits(FINE_BITS).withPower(settings.powers[run - split]));
            synchronized (scores) {
                progress.run();
            }
        });
        return new Result(task, settings, trials.score(null), scores);
    }

    private AccuracySweep with(Consumer<Settings> change) {
        return new AccuracySweep(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "AccuracySweep",
                "bits",
                Arrays.toString(settings.bits),
                "powers",
                settings.powers,
                "size",
                settings.size);
    }

    /**
     * One task's scores. A score is good enough if it is at most 1% of the digital one below it, and an error in
     * probability if it is at most 0.01. Immutable.
     */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Task task;
        private final int[] bits;
        private final double[] powers;
        private final double digital;
        private final double[] scores;

        private Result(Task task, Settings settings, double digital, double[] scores) {
            this.task = task;
            bits = settings.bits;
            powers = settings.powers;
            this.digital = digital;
            this.scores = scores;
        }

        /** Returns what was measured. */
        public Task task() {
            return task;
        }

        /** Returns the score of the digital twin. */
        public double digital() {
            return digital;
        }

        /** Returns the worst score that is good enough. */
        public double limit() {
            return task == Task.ASSOCIATION_ERROR ? MARGIN : digital - MARGIN * Math.abs(digital);
        }

        /** Returns the resolutions that were tried, in rising order. */
        public int[] bits() {
            return bits.clone();
        }

        /** Returns the score at each of the {@link #bits}. */
        public double[] scoresByBits() {
            return Arrays.copyOf(scores, bits.length);
        }

        /** Returns the powers that were tried, in watts and in rising order. */
        public double[] powers() {
            return powers.clone();
        }

        /** Returns the score at each of the {@link #powers}. */
        public double[] scoresByPower() {
            return Arrays.copyOfRange(scores, bits.length, scores.length);
        }

        /** Returns the fewest bits from which on every score is good enough, or nothing if the finest is not. */
        public OptionalInt leastBits() {
            return Arrays.stream(bits).skip(firstGood(scoresByBits())).findFirst();
        }

        /** Returns the least power from which on every score is good enough, or nothing if the greatest is not. */
        public OptionalDouble leastPower() {
            return Arrays.stream(powers).skip(firstGood(scoresByPower())).findFirst();
        }

        private int firstGood(double[] values) {
            int first = values.length;
            while (first > 0
                    && (task == Task.ASSOCIATION_ERROR ? values[first - 1] <= limit() : values[first - 1] >= limit())) {
                first--;
            }
            return first;
        }

        @Override
        public String toString() {
            return Text.describe(
                    "AccuracySweep.Result",
                    "task",
                    task,
                    "digital",
                    digital,
                    "leastBits",
                    leastBits().isPresent() ? leastBits().getAsInt() : "none",
                    "leastPower",
                    leastPower().isPresent() ? leastPower().getAsDouble() : "none");
        }
    }
}
