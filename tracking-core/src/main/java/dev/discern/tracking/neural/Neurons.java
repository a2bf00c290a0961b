package dev.discern.tracking.neural;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;

/** A processor's network, and the exact record of its state by which the host judges it. */
final class Neurons {
    final NeuronState state;
    final NeuralProcessor.Network network;

    Neurons(CubicEnergy energy, NeuralProcessor processor) {
        state = new NeuronState(energy);
        network = Checks.present("the processor's network", processor.load(energy));
    }

    /** Tells whether the neuron changed. */
    boolean set(int neuron, boolean on) {
        if (state.on[neuron] == on) {
            return false;
        }
        state.set(neuron, on);
        network.set(neuron, on);
        return true;
    }

    double gradient(int neuron) {
        double gradient = network.gradient(neuron);
        if (!Double.isFinite(gradient)) {
            throw new NumericalException("the gradient of neuron " + neuron + " is " + gradient);
        }
        return gradient;
    }
}
