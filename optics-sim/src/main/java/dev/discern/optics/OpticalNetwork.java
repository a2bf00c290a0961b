package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.tracking.neural.CubicEnergy;
import dev.discern.tracking.neural.NeuralProcessor;
import java.util.Arrays;

/**
 * The loaded {@link OpticalNeuralProcessor}. Light on a neuron is reckoned in units of the gradient.
 *
 * <p>An element of a target's outer product pairs two steps, and serves a third. An adjacent pair could serve the step
 * before it or the one after it, so the product's symmetry is put to use: the element above the diagonal serves the
 * later step, and its mirror image the earlier one. The hologram dumps the light of all other elements.
 */
final class OpticalNetwork implements NeuralProcessor.Network {
    /** Between the light of one neuron and that of two. */
    private static final double BOTH = 1.5;

    /** For each place of a neuron in a triple: the steps of its element's row and column, counted from the first. */
    private static final int[][] PAIRS = {{2, 1}, {0, 2}, {0, 1}};

    private final OpticalHardware hardware;
    private final Exposure exposure;
    private final int slots;
    private final int steps;
    private final int side;
    private final double offset;

    /** 1 where a neuron or a switch passes light, else 0. */
    private final double[] neurons;

    private final double[][] outerProducts;
    private final double[] matrixMask;
    private final double[][] tensorMask;

    private final double range;
    private final double gain;
    private final double switchGain;
    private final double cycle;
    private final double flicker;

    OpticalNetwork(OpticalHardware hardware, CubicEnergy energy, OpticalNeuralProcessor.Layout layout) {
        this.hardware = hardware;
        slots = energy.measurements();
        steps = energy.steps();
        side = layout.maskSide();
        offset = energy.offset();
        int count = energy.neurons();
        neurons = new double[count];
        outerProducts = new double[energy.targets()][side * side];
        matrixMask = new double[count * count];
        Arrays.setAll(matrixMask, at -> energy.connection(at / count, at % count));
        tensorMask = new double[layout.masks()][side * side];
        arrangeCosts(energy);
        exposure = new Exposure(hardware, (Object) tensorMask);
        double strongest = write(matrixMask);
        double costliest = write(tensorMask);

        // The converter covers an admissible state with a conflict. Brighter light only has to trip a switch.
        range = offset + 2 * strongest + 3 * costliest;
        cycle = hardware.bistable().switchingTime();
        flicker = exposure.flicker(cycle);
        // One laser feeds all neurons, and each of them a column of the matrix with half of its light.
        gain = exposure.gain(0.5 / count / count / Math.max(strongest, costliest), cycle, range);
        switchGain = exposure.gain(0.25 / count / side, cycle, 2);
        hardware.count(0, hardware.modulator().frameTime());
    }

    private void arrangeCosts(CubicEnergy energy) {
        int[] triple = new int[3];
        for (int step = 0; step + 2 < steps; step++) {
            for (int at = 0; at < slots * slots * slots; at++) {
                triple[0] = at / (slots * slots);
                triple[1] = at / slots % slots;
                triple[2] = at % slots;
                double cost = energy.coefficients().bending() * energy.cost(step, triple[0], triple[1], triple[2]);
                for (int place = 0; place < 3; place++) {
                    int row = (step + PAIRS[place][0]) * slots + triple[PAIRS[place][0]];
                    int column = (step + PAIRS[place][1]) * slots + triple[PAIRS[place][1]];
                    tensorMask[triple[place]][row * side + column] = cost;
                }
            }
        }
    }

    /** Replaces values by what a modulator makes of them, and returns the value of a clear pixel. */
    private double write(double[]... mask) {
        double clear = Levels.fullScale(mask);
        for (double[] part : mask) {
            Arrays.setAll(part, at -> clear * hardware.modulator().transmittance(part[at] / clear));
        }
        return clear;
    }

    /** The switches hold their states, so only those whose light changes decide anew. */
    @Override
    public void set(int neuron, boolean on) {
        neurons[Checks.index("neuron", neuron, neurons.length)] = on ? 1 : 0;
        double[] switches = outerProducts[neuron / side];
        int own = neuron % side;
        double pulse = exposure.pulse(1, flicker);
        for (int other = 0; other < side; other++) {
            double light = pulse * (neurons[neuron] + neurons[neuron - own + other]);
            decide(switches, own * side + other, light);
            decide(switches, other * side + own, light);
        }
    }

    private void decide(double[] switches, int at, double light) {
        switches[at] = exposure.trips(light, BOTH, switches[at] > 0, switchGain) ? 1 : 0;
    }

    @Override
    public double gradient(int neuron) {
        return exposure.read(shine(neuron), gain, range) - offset;
    }

    /** A neuron is an inverting switch: it is on while its light stays below the threshold. */
    @Override
    public boolean fires(int neuron, double threshold) {
        return !exposure.trips(shine(neuron), offset + threshold, neurons[neuron] == 0, gain);
    }

    /** One cycle, in which the light on one neuron is sensed. */
    private double shine(int neuron) {
        double light = gathered(Checks.index("neuron", neuron, neurons.length));
        if (hardware.lenses().crosstalk() > 0) {
            light = hardware.lenses()
                    .mixed(
                            gathered(Math.max(0, neuron - 1)),
                            light,
                            gathered(Math.min(neurons.length - 1, neuron + 1)));
        }
        hardware.count(1, cycle);
        return exposure.pulse(light, flicker);
    }

    private double gathered(int neuron) {
        double light = Kernels.BEST.dot(matrixMask, neuron * neurons.length, neurons, 0, neurons.length);
        double[] switches = outerProducts[neuron / side];
        double[] mask = tensorMask[neuron % slots];
        int step = neuron % side / slots;
        for (int place = Math.max(0, step + 3 - steps); place <= Math.min(2, step); place++) {
            int corner = (step - place + PAIRS[place][0]) * slots * side + (step - place + PAIRS[place][1]) * slots;
            for (int row = corner; row < corner + slots * side; row += side) {
                for (int at = row; at < row + slots; at++) {
                    light += switches[at] * mask[at];
                }
            }
        }
        return light;
    }
}
