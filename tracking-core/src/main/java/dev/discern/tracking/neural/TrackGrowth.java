package dev.discern.tracking.neural;

import java.util.Random;

/**
 * Makes a starting state from the network's own gradient.
 *
 * <p>Between two admissible states lie only inadmissible ones, so single flips can hardly improve a track. Here a few
 * targets are turned off altogether, and grown again one by one. A track begins at a random free measurement, takes the
 * two neurons that then lower the energy most, and goes on by the steepest neuron of each further step. It reads about
 * measurements² gradients.
 */
final class TrackGrowth {
    private final CubicEnergy energy;
    private final Neurons neurons;
    private final Random random;
    private final int slots;
    private double lowestGradient;

    TrackGrowth(CubicEnergy energy, Neurons neurons, Random random) {
        this.energy = energy;
        this.neurons = neurons;
        this.random = random;
        slots = energy.measurements();
    }

    /** Grows every track anew. */
    void growAll() {
        regrow(shuffledTargets(), energy.targets());
    }

    /** Grows up to four tracks of an admissible state anew, crooked ones more often than straight ones. */
    void growSome() {
        int[] order = shuffledTargets();
        int count = Math.min(order.length, 2 + random.nextInt(3));
        for (int k = 0; k < count; k++) {
            int chosen = k;
            for (int draws = random.nextInt(order.length); draws > 0; draws--) {
                int rival = k + random.nextInt(order.length - k);
                chosen = neurons.state.bending(order[rival]) > neurons.state.bending(order[chosen]) ? rival : chosen;
            }
            swap(order, k, chosen);
            swap(order, k, random.nextInt(k + 1));
        }
        regrow(order, count);
    }

    private int[] shuffledTargets() {
        int[] order = new int[energy.targets()];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
            swap(order, k, random.nextInt(k + 1));
        }
        return order;
    }

    private static void swap(int[] values, int a, int b) {
        int kept = values[a];
        values[a] = values[b];
        values[b] = kept;
    }

    private void regrow(int[] targets, int count) {
        int size = slots * energy.steps();
        for (int k = 0; k < count; k++) {
            for (int neuron = targets[k] * size; neuron < (targets[k] + 1) * size; neuron++) {
                neurons.set(neuron, false);
            }
        }
        for (int k = 0; k < count; k++) {
            grow(targets[k]);
        }
    }

    private void grow(int target) {
        int first = random.nextInt(energy.steps() - 2);
        int turn = random.nextInt(3);
        int anchor = first + turn;
        int second = first + (turn + 1) % 3;
        int third = first + (turn + 2) % 3;
        neurons.set(energy.neuron(target, anyFree(anchor), anchor), true);
        int bestSecond = -1;
        int bestThird = -1;
        double best = Double.POSITIVE_INFINITY;
        for (int slot = slots - 1; slot >= 0; slot--) {
            if (neurons.state.isFree(second, slot)) {
                int trial = energy.neuron(target, slot, second);
                neurons.set(trial, true);
                int partner = steepest(target, third);
                neurons.set(trial, false);
                if (lowestGradient < best) {
                    best = lowestGradient;
                    bestSecond = trial;
                    bestThird = partner;
                }
            }
        }
        neurons.set(bestSecond, true);
        neurons.set(bestThird, true);
        for (int step = first + 3; step < energy.steps(); step++) {
            neurons.set(steepest(target, step), true);
        }
        for (int step = first - 1; step >= 0; step--) {
            neurons.set(steepest(target, step), true);
        }
    }

    private int anyFree(int step) {
        int chosen = -1;
        for (int slot = 0, seen = 0; slot < slots; slot++) {
            if (neurons.state.isFree(step, slot) && random.nextInt(++seen) == 0) {
                chosen = slot;
            }
        }
        return chosen;
    }

    /** The row's free neuron with the lowest gradient. A miss, being the last slot, wins a tie. */
    private int steepest(int target, int step) {
        int from = energy.neuron(target, 0, step);
        int best = -1;
        lowestGradient = Double.POSITIVE_INFINITY;
        for (int slot = slots - 1; slot >= 0; slot--) {
            if (neurons.state.isFree(step, slot)) {
                double gradient = neurons.gradient(from + slot);
                if (gradient < lowestGradient) {
                    lowestGradient = gradient;
                    best = from + slot;
                }
            }
        }
        return best;
    }
}
