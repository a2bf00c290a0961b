package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Checks;
import java.io.Serializable;

/** What computes the gradient for a {@link NeuralTracker}. Implementations are immutable and thread-safe. */
@FunctionalInterface
public interface NeuralProcessor extends Serializable {
    /** Returns a network that is wired for this energy, with every neuron off. */
    Network load(CubicEnergy energy);

    /** Returns the exact processor. A gradient costs the products of one target's active neurons in nearby steps. */
    static NeuralProcessor digital() {
        return energy -> new NeuronState(Checks.present("energy", energy));
    }

    /** Neurons that hold their state, numbered as by {@link CubicEnergy#neuron}. For one thread. */
    interface Network {
        /** Turns a neuron on or off. */
        void set(int neuron, boolean on);

        /** Returns the energy's derivative by one neuron, in the present state. */
        double gradient(int neuron);

        /** Tells whether a neuron's gradient is below a threshold. It leaves the neuron as it is. */
        default boolean fires(int neuron, double threshold) {
            return gradient(neuron) < threshold;
        }
    }
}
