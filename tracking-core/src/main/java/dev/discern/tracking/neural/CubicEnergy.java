package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The energy of Barnard and Casasent ("Multitarget tracking with cubic energy optical neural nets", 1989, Eq. 8) for
 * one run of scans, from {@link NeuralTracker#energy}. Immutable.
 *
 * <p>Neuron X(i, α, a) is on if target i takes measurement α at step a. The energy is A₁ times the ordered pairs of
 * targets that share a measurement, plus A₂ times the ordered pairs of measurements that share a target, plus A₃ times
 * each step's (active neurons − targets)², plus A₄ times D of each three active neurons of one target in successive
 * steps. D is the same for every target, so (steps − 2) × measurements³ values are kept, and never neurons³.
 *
 * <p>A step's first measurements are its scan's detections, in their order. With a slot for misses, that is the last
 * measurement, and any number of targets may share it. The neurons of a shorter scan's empty places stay off.
 */
public final class CubicEnergy implements Serializable {
    private static final long serialVersionUID = 1L;

    final CostTensor costs;
    private final int targets;
    private final Coefficients coefficients;

    /**
     * The weights of the energy's four terms, each finite and at least 0.
     *
     * @param sharing A₁, against two targets on one measurement
     * @param splitting A₂, against two measurements for one target
     * @param count A₃, for as many active neurons in a step as there are targets
     * @param bending A₄, against tracks that are not straight
     */
    public record Coefficients(double sharing, double splitting, double count, double bending) implements Serializable {
        /** Checks the weights. */
        public Coefficients {
            Checks.nonNegative("sharing", sharing);
            Checks.nonNegative("splitting", splitting);
            Checks.nonNegative("count", count);
            Checks.nonNegative("bending", bending);
        }

        @Override
        public String toString() {
            return "Coefficients" + Text.vector(new double[] {sharing, splitting, count, bending});
        }
    }

    CubicEnergy(int targets, Coefficients coefficients, CostTensor costs) {
        this.targets = targets;
        this.coefficients = coefficients;
        this.costs = costs;
    }

    /** Returns the number of targets. */
    public int targets() {
        return targets;
    }

    /** Returns the number of measurements in each step, with any padding and the slot for misses. */
    public int measurements() {
        return costs.slots;
    }

    /** Returns the number of time steps. */
    public int steps() {
        return costs.steps();
    }

    /** Returns targets × measurements × steps. */
    public int neurons() {
        return targets * measurements() * steps();
    }

    /** Returns the weights of the four terms. */
    public Coefficients coefficients() {
        return coefficients;
    }

    /** Returns a neuron's index: (target × steps + step) × measurements + measurement. */
    public int neuron(int target, int measurement, int step) {
        return (Checks.index("target", target, targets) * steps() + Checks.index("step", step, steps()))
                        * measurements()
                + Checks.index("measurement", measurement, measurements());
    }

    /** Returns D, divided by {@link #costScale}, for measurements of this step and of the next two. */
    public double cost(int step, int first, int second, int third) {
        return costs.values[
                costs.index(
                        Checks.index("step", step, steps() - 2),
                        Checks.index("first", first, measurements()),
                        Checks.index("second", second, measurements()),
                        Checks.index("third", third, measurements()))];
    }

    /** Returns what D was divided by. */
    public double costScale() {
        return costs.scale;
    }

    /** Returns the price of a miss in D's own units, or NaN without a slot for misses. */
    public double missCost() {
        return costs.missCost;
    }

    /**
     * Returns an entry of the symmetric matrix T, which is never negative. The gradient's first three terms are T·x
     * minus {@link #offset}.
     */
    public double connection(int neuron, int other) {
        int slots = measurements();
        int row = Checks.index("neuron", neuron, neurons()) / slots;
        int otherRow = Checks.index("other", other, neurons()) / slots;
        if (row % steps() != otherRow % steps()) {
            return 0;
        }
        boolean sameMeasurement = neuron % slots == other % slots;
        double sharing = sameMeasurement && row != otherRow && neuron % slots != costs.missed ? 1 : 0;
        double splitting = !sameMeasurement && row == otherRow ? 1 : 0;
        return 2 * (coefficients.sharing * sharing + coefficients.splitting * splitting + coefficients.count);
    }

    /** Returns 2 A₃ × targets, the gradient's only negative part. */
    public double offset() {
        return 2 * coefficients.count * targets;
    }

    /** Returns the energy of a state that has a value for each neuron. */
    public double value(boolean[] state) {
        return holding(state).energy();
    }

    /** Returns the derivative by each neuron (Eq. 9). Flipping one changes the energy by ± its derivative + A₃. */
    public double[] gradient(boolean[] state) {
        double[] gradient = new double[neurons()];
        Arrays.setAll(gradient, holding(state)::gradient);
        return gradient;
    }

    /** Tells whether each target has just one measurement in each step, and no two share a detection. */
    public boolean isAdmissible(boolean[] state) {
        return holding(state).isAdmissible();
    }

    private NeuronState holding(boolean[] state) {
        Checks.length("state", Checks.present("state", state).length, neurons());
        var neurons = new NeuronState(this);
        for (int k = 0; k < state.length; k++) {
            neurons.set(k, state[k]);
        }
        return neurons;
    }

    @Override
    public String toString() {
        return Text.describe("CubicEnergy", "targets", targets, "measurements", measurements(), "steps", steps());
    }
}
