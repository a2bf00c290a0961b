package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds a known number of straight tracks in a short run of scans, with the binary Hopfield network of Barnard and
 * Casasent ("Multitarget tracking with cubic energy optical neural nets", 1989). It lowers a {@link CubicEnergy} by
 * updating one neuron at a time. Spurious detections are left over. Immutable and thread-safe.
 *
 * <p>Memory is 8 × (scans − 2) × detections³ bytes, and more than 2²⁴ such values are refused. The search is a
 * heuristic: what it returns is always admissible, but need not have the lowest energy of all.
 */
public final class NeuralTracker implements Serializable {
    /** Stands in {@link Result#tracks} where a target has no detection. */
    public static final int MISSED = -1;

    private static final long serialVersionUID = 1L;

    private final NeuralSettings settings;

    /** How a neuron decides. */
    public enum Rule {
        /** On if its gradient is below 0.035, as printed (Eq. 4). The energy may rise, and the network may wander. */
        GRADIENT_SIGN,
        /** By the exact change in energy that its flip would make. The energy never rises. */
        ENERGY_CHANGE
    }

    /** Where a start begins. */
    public enum Start {
        /** Each neuron is on with a chance of 1 / measurements, as printed. This seldom leads to the true tracks. */
        RANDOM,
        /**
         * Tracks are grown by turning on the neuron with the lowest gradient, again and again. Later starts grow a few
         * tracks of the best solution anew, and are dropped unless that lowers its energy.
         */
        GROWN
    }

    /** What stands in for a missing detection. */
    public enum Misses {
        /** As {@link #ALLOWED} if some scan has fewer detections than there are targets; otherwise none is missing. */
        IF_TOO_FEW,
        /** Each step has a slot that any target may take, at the price of {@link #withMissCost}. */
        ALLOWED,
        /** Short scans are padded with points at the origin, as printed. The answer then depends on the origin. */
        ZERO_VECTORS
    }

    private NeuralTracker(NeuralSettings settings) {
        this.settings = settings;
    }

    /** Returns the working tracker: the exact energy change, D scaled from the data, and many grown starts. */
    public static NeuralTracker of(int targets) {
        return new NeuralTracker(new NeuralSettings(Checks.atLeast("targets", targets, 1)));
    }

    /**
     * Returns the tracker as printed: the gradient's sign, D in the detections' units, one random start, and zero
     * vectors for misses. It rarely settles on noisy data.
     */
    public static NeuralTracker printed(int targets) {
        return of(targets)
                .withRule(Rule.GRADIENT_SIGN)
                .withCostScale(1)
                .withStart(Start.RANDOM)
                .withStarts(1)
                .withMisses(Misses.ZERO_VECTORS);
    }

    /** Sets how a neuron decides; the default is {@link Rule#ENERGY_CHANGE}. */
    public NeuralTracker withRule(Rule rule) {
        return with(next -> next.rule = Checks.present("rule", rule));
    }

    /** Sets where each start begins; the default is {@link Start#GROWN}. */
    public NeuralTracker withStart(Start start) {
        return with(next -> next.start = Checks.present("start", start));
    }

    /** Sets the number of starts, up to 2²⁰; the default is 6 × measurements × steps. */
    public NeuralTracker withStarts(int starts) {
        return with(next -> next.givenStarts = Checks.between("starts", starts, 1, 1 << 20));
    }

    /** Sets the most passes over all neurons in one start, up to 2²⁰; the default is 50. */
    public NeuralTracker withIterations(int iterations) {
        return with(next -> next.iterations = Checks.between("iterations", iterations, 1, 1 << 20));
    }

    /** Sets the weights A₁ to A₄ of the energy's terms; the default is the printed 15, 15, 15 and 1.8. */
    public NeuralTracker withCoefficients(double sharing, double splitting, double count, double bending) {
        return with(next -> next.coefficients = new CubicEnergy.Coefficients(sharing, splitting, count, bending));
    }

    /** Sets the measure D; the default is {@link TripleCost#straightLine}. */
    public NeuralTracker withCost(TripleCost cost) {
        return with(next -> next.cost = Checks.present("cost", cost));
    }

    /**
     * Sets what D is divided by. The default is half the largest D, so the answer does not depend on the unit of length
     * and, with the default coefficients and rule, every admissible state is stable.
     */
    public NeuralTracker withCostScale(double scale) {
        return with(next -> next.givenCostScale = Checks.positive("scale", scale));
    }

    /** Sets what stands in for a missing detection; the default is {@link Misses#IF_TOO_FEW}. */
    public NeuralTracker withMisses(Misses misses) {
        return with(next -> next.misses = Checks.present("misses", misses));
    }

    /**
     * Sets the price of a miss, in D's units. It should exceed a true track's D. The default is three times the typical
     * D of the straightest triples, and at least a fiftieth of the largest D.
     *
     * <p>A triple with one miss costs this price, plus the lowest D (up to 1.5 prices) of its two detections with one
     * of a nearby scan. A triple with more misses costs two prices.
     */
    public NeuralTracker withMissCost(double cost) {
        return with(next -> next.givenMissCost = Checks.positive("cost", cost));
    }

    /** Sets the seed of the starts; the default is 0. */
    public NeuralTracker withSeed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Sets what computes the gradient; the default is {@link NeuralProcessor#digital}. */
    public NeuralTracker withProcessor(NeuralProcessor processor) {
        return with(next -> next.processor = Checks.present("processor", processor));
    }

    /** Returns the energy for three or more scans in order of time. */
    public CubicEnergy energy(List<Scan> scans) {
        return new CubicEnergy(settings.targets, settings.coefficients, new CostTensor(scans, settings));
    }

    /** Runs the network on three or more scans in order of time. */
    public Result compute(List<Scan> scans) {
        return new NeuralSearch(settings, energy(scans)).run();
    }

    private NeuralTracker with(Consumer<NeuralSettings> change) {
        return new NeuralTracker(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "NeuralTracker", "targets", settings.targets, "rule", settings.rule, "start", settings.start);
    }

    /**
     * The admissible state of lowest energy in which a start came to rest. If there was none, the state and its trace
     * are those of the last start. Immutable.
     */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int @Nullable [][] tracks;
        private final boolean[] state;
        private final double[] trace;
        private final double[] lowestByStart;

        Result(int @Nullable [][] tracks, boolean[] state, double[] trace, double[] lowestByStart) {
            this.tracks = tracks;
            this.state = state;
            this.trace = trace;
            this.lowestByStart = lowestByStart;
        }

        /**
         * Returns {@code [track][scan]}: the index of the track's detection in that scan, or {@link #MISSED}. Tracks
         * are sorted by these indices. It is empty if no start came to rest in an admissible state.
         */
        public Optional<int[][]> tracks() {
            return Optional.ofNullable(tracks)
                    .map(rows -> Arrays.stream(rows).map(int[]::clone).toArray(int[][]::new));
        }

        /** Returns the energy of the tracks, or NaN if there are none. */
        public double energy() {
            return lowestByStart[lowestByStart.length - 1];
        }

        /** Returns each neuron's final value. Without {@link #tracks} it may be inadmissible. */
        public boolean[] state() {
            return state.clone();
        }

        /** Returns the passes over all neurons in this state's start, including the one that changed nothing. */
        public int iterations() {
            return trace.length - 1;
        }

        /** Returns the energy at the beginning of this state's start, and after each of its iterations. */
        public double[] energyTrace() {
            return trace.clone();
        }

        /** Returns the energy of the best solution after each start, or NaN while there was none. */
        public double[] energyByStart() {
            return lowestByStart.clone();
        }

        @Override
        public String toString() {
            return Text.describe(
                    "NeuralTracker.Result",
                    "tracks",
                    tracks == null ? "none admissible" : tracks.length,
                    "energy",
                    energy(),
                    "starts",
                    lowestByStart.length);
        }
    }
}
