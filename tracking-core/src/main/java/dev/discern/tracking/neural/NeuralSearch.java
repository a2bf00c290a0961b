package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Seeds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link NeuralTracker}: its starts, their serial updates, and the best state so far. */
final class NeuralSearch {
    /** What Barnard and Casasent add to the threshold of the gradient's sign. */
    private static final double PRINTED_MARGIN = 0.035;

    private final NeuralSettings settings;
    private final CubicEnergy energy;
    private final Neurons neurons;
    private final Random random;
    private final TrackGrowth growth;

    // These describe the best solution or, until there is one, the latest start.
    private double lowest = Double.NaN;
    private int @Nullable [][] tracks;
    private boolean[] state = new boolean[0];
    private double[] trace = new double[0];

    NeuralSearch(NeuralSettings settings, CubicEnergy energy) {
        this.settings = settings;
        this.energy = energy;
        neurons = new Neurons(energy, settings.processor);
        random = Seeds.random(settings.seed);
        growth = new TrackGrowth(energy, neurons, random);
    }

    NeuralTracker.Result run() {
        double[] lowestByStart = new double[settings.starts(energy)];
        for (int start = 0; start < lowestByStart.length; start++) {
            if (prepare()) {
                settle();
            }
            lowestByStart[start] = lowest;
        }
        return new NeuralTracker.Result(tracks, state, trace, lowestByStart);
    }

    /** Sets a starting state, and tells whether it is worth following. */
    private boolean prepare() {
        if (settings.start == NeuralTracker.Start.RANDOM) {
            for (int k = 0; k < energy.neurons(); k++) {
                neurons.set(k, inUse(k) && random.nextInt(energy.measurements()) == 0);
            }
            return true;
        }
        if (tracks == null) {
            growth.growAll();
            return true;
        }
        for (int k = 0; k < state.length; k++) {
            neurons.set(k, state[k]);
        }
        growth.growSome();
        return isLower(neurons.state.energy());
    }

    /** The same tracks in another order may differ by rounding. */
    private boolean isLower(double value) {
        return tracks == null || value < lowest * (1 - 1e-12);
    }

    private void settle() {
        var energies = DoubleStream.builder().add(neurons.state.energy());
        boolean changed = true;
        for (int iteration = 0; changed && iteration < settings.iterations; iteration++) {
            changed = false;
            for (int k = 0; k < energy.neurons(); k++) {
                changed |= inUse(k) && neurons.set(k, neurons.network.fires(k, threshold(k)));
            }
            energies.add(neurons.state.energy());
        }
        double reached = neurons.state.energy();
        boolean solution = !changed && neurons.state.isAdmissible() && isLower(reached);
        if (solution || tracks == null) {
            state = neurons.state.on.clone();
            trace = energies.build().toArray();
        }
        if (solution) {
            lowest = reached;
            tracks = assignment();
        }
    }

    /** A flip changes the energy by ± gradient + A₃, so the exact rule is a threshold with hysteresis. */
    private double threshold(int neuron) {
        if (settings.rule == NeuralTracker.Rule.GRADIENT_SIGN) {
            return PRINTED_MARGIN;
        }
        return neurons.state.on[neuron] ? settings.coefficients.count() : -settings.coefficients.count();
    }

    private boolean inUse(int neuron) {
        return energy.costs.inUse(neuron / energy.measurements() % energy.steps(), neuron % energy.measurements());
    }

    private int[][] assignment() {
        int[][] rows = new int[energy.targets()][energy.steps()];
        for (int i = 0; i < rows.length; i++) {
            for (int step = 0; step < energy.steps(); step++) {
                int slot = neurons.state.slot(i, step);
                rows[i][step] = slot < energy.costs.detections[step] ? slot : NeuralTracker.MISSED;
            }
        }
        Arrays.sort(rows, Arrays::compare);
        return rows;
    }
}
