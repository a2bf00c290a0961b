package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.neural.CubicEnergy;
import dev.discern.tracking.neural.NeuralProcessor;
import java.io.Serializable;

/**
 * The optical network of Barnard and Casasent ("Multitarget tracking with cubic energy optical neural nets", 1989,
 * Figs. 2 to 4) in its reduced layout. The neurons' light passes a mask that holds the matrix of the quadratic terms.
 * For the cubic term, each target's neurons light the rows and columns of a bistable array, whose threshold leaves
 * their outer product. That passes a mask of D for each measurement, and a hologram gathers the products on the
 * neurons. The gradient's negative part is a raised threshold.
 *
 * <p>A network whose masks do not fit the modulator, or with more than 2,048 neurons, is refused. Simulating a gradient
 * costs neurons + measurements². Immutable and thread-safe.
 */
public final class OpticalNeuralProcessor implements NeuralProcessor {
    private static final long serialVersionUID = 1L;
    private static final int MAX_NEURONS = 2048;

    private final OpticalHardware hardware;

    /**
     * The sizes of the devices for one problem.
     *
     * @param neurons targets × measurements × steps; the quadratic terms' mask has this many pixels on a side
     * @param outerProductElements the switches of the bistable array: targets × maskSide²
     * @param masks the number of matrices of D, one for each measurement
     * @param maskSide measurements × steps
     */
    public record Layout(long neurons, long outerProductElements, int masks, int maskSide) implements Serializable {
        @Override
        public String toString() {
            return Text.describe(
                    "Layout",
                    "neurons",
                    neurons,
                    "outerProductElements",
                    outerProductElements,
                    "mask",
                    masks + "x" + maskSide + "x" + maskSide);
        }
    }

    private OpticalNeuralProcessor(OpticalHardware hardware) {
        this.hardware = hardware;
    }

    /** Returns the processor built from a laser diode, two masks, two bistable arrays, lenses and detectors. */
    public static OpticalNeuralProcessor of(OpticalHardware hardware) {
        return new OpticalNeuralProcessor(Checks.present("hardware", hardware));
    }

    /** Returns the sizes of the devices for an energy. */
    public static Layout layout(CubicEnergy energy) {
        int side = Checks.present("energy", energy).measurements() * energy.steps();
        return new Layout(energy.neurons(), (long) energy.neurons() * side, energy.measurements(), side);
    }

    @Override
    public Network load(CubicEnergy energy) {
        Layout layout = layout(energy);
        if (layout.neurons > MAX_NEURONS) {
            throw Checks.bad(
                    "the number of neurons", layout.neurons, "at most " + MAX_NEURONS + ": use fewer scans or targets");
        }
        // The matrices of D are interleaved along one side (Fig. 3).
        long side = Math.max(layout.neurons, (long) layout.masks * layout.maskSide);
        if (side > Math.min(2 * MAX_NEURONS, hardware.modulator().pixels())) {
            throw Checks.bad(
                    "the side of the network's masks",
                    side,
                    "at most " + 2 * MAX_NEURONS + " and the modulator's "
                            + hardware.modulator().pixels() + " pixels: use fewer scans or detections");
        }
        return new OpticalNetwork(hardware, energy, layout);
    }

    @Override
    public String toString() {
        return Text.describe("OpticalNeuralProcessor", "hardware", hardware);
    }
}
