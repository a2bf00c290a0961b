package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Checks;

/**
 * The digital network. A row is one target in one step. Each row lists its active slots, and counts stand in for the
 * matrix T, so a gradient near an admissible state costs three values of D, whatever the problem's size.
 */
final class NeuronState implements NeuralProcessor.Network {
    final boolean[] on;

    private final CubicEnergy energy;
    private final CostTensor costs;
    private final int slots;
    private final int steps;
    private final int[] active;
    private final int[] inRow;
    private final int[] inSlot;
    private final int[] inStep;

    NeuronState(CubicEnergy energy) {
        this.energy = energy;
        costs = energy.costs;
        slots = energy.measurements();
        steps = energy.steps();
        on = new boolean[energy.neurons()];
        active = new int[on.length];
        inRow = new int[energy.targets() * steps];
        inSlot = new int[steps * slots];
        inStep = new int[steps];
    }

    @Override
    public void set(int neuron, boolean value) {
        if (on[Checks.index("neuron", neuron, on.length)] == value) {
            return;
        }
        on[neuron] = value;
        int row = neuron / slots;
        int slot = neuron % slots;
        int at = row * slots;
        if (value) {
            active[at + inRow[row]] = slot;
        } else {
            while (active[at] != slot) {
                at++;
            }
            active[at] = active[row * slots + inRow[row] - 1];
        }
        int change = value ? 1 : -1;
        inRow[row] += change;
        inSlot[row % steps * slots + slot] += change;
        inStep[row % steps] += change;
    }

    @Override
    public double gradient(int neuron) {
        int self = on[Checks.index("neuron", neuron, on.length)] ? 1 : 0;
        int row = neuron / slots;
        int slot = neuron % slots;
        int step = row % steps;
        int square = slots * slots;
        double bending = 0;
        if (step + 2 < steps) {
            bending += pairs(costs.index(step, slot, 0, 0), row + 1, slots, row + 2, 1);
        }
        if (step >= 1 && step + 1 < steps) {
            bending += pairs(costs.index(step - 1, 0, slot, 0), row - 1, square, row + 1, 1);
        }
        if (step >= 2) {
            bending += pairs(costs.index(step - 2, 0, 0, slot), row - 2, square, row - 1, slots);
        }
        var weights = energy.coefficients();
        int rivals = slot == costs.missed ? 0 : inSlot[step * slots + slot] - self;
        return 2 * weights.sharing() * rivals
                + 2 * weights.splitting() * (inRow[row] - self)
                + 2 * weights.count() * (inStep[step] - energy.targets())
                + weights.bending() * bending;
    }

    private double pairs(int from, int row, int stride, int otherRow, int otherStride) {
        double sum = 0;
        for (int p = 0; p < inRow[row]; p++) {
            int at = from + active[row * slots + p] * stride;
            for (int q = 0; q < inRow[otherRow]; q++) {
                sum += costs.values[at + active[otherRow * slots + q] * otherStride];
            }
        }
        return sum;
    }

    double energy() {
        var weights = energy.coefficients();
        double sum = 0;
        for (int k = 0; k < inSlot.length; k++) {
            sum += k % slots == costs.missed ? 0 : weights.sharing() * inSlot[k] * (inSlot[k] - 1);
        }
        for (int count : inStep) {
            sum += weights.count() * (count - energy.targets()) * (count - energy.targets());
        }
        for (int row = 0; row < inRow.length; row++) {
            sum += weights.splitting() * inRow[row] * (inRow[row] - 1);
        }
        for (int target = 0; target < energy.targets(); target++) {
            sum += weights.bending() * bending(target);
        }
        return sum;
    }

    /** The sum of D over one target's active triples. */
    double bending(int target) {
        double sum = 0;
        for (int step = 0, row = target * steps; step + 2 < steps; step++, row++) {
            for (int p = 0; p < inRow[row]; p++) {
                sum += pairs(costs.index(step, active[row * slots + p], 0, 0), row + 1, slots, row + 2, 1);
            }
        }
        return sum;
    }

    boolean isAdmissible() {
        for (int row = 0; row < inRow.length; row++) {
            int slot = active[row * slots];
            int step = row % steps;
            if (inRow[row] != 1
                    || !costs.inUse(step, slot)
                    || (slot != costs.missed && inSlot[step * slots + slot] > 1)) {
                return false;
            }
        }
        return true;
    }

    /** Whether one more target can take a slot. */
    boolean isFree(int step, int slot) {
        return slot == costs.missed || (slot < costs.filled[step] && inSlot[step * slots + slot] == 0);
    }

    /** The slot of a row that has just one. */
    int slot(int target, int step) {
        return active[(target * steps + step) * slots];
    }
}
