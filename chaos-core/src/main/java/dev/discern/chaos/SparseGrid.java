package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Smolyak's combination of small tensor projections (Constantine, Eldred and Phipps 2012). Each gives only the terms
 * that it resolves, so every polynomial up to the level in total degree comes back exactly. One sparse rule applied to
 * every term would instead mix the high terms up. A node that several grids share is evaluated once.
 */
final class SparseGrid implements Cubature {
    static final int MAX_NODES = 1_000_000;

    private final ChaosBasis basis;
    private final AxisRule[] centres;
    private final List<Part> parts = new ArrayList<>();
    // For each distinct node: a part that has it, and its number there.
    private final int[] owners;
    private final int[] places;
    private int size;

    SparseGrid(ChaosBasis basis, int[] inputs, int level) {
        double count = count(inputs.length, Checks.between("the level", level, 0, PolynomialFamily.MAX_DEGREE));
        if (count > MAX_NODES) {
            throw new IllegalArgumentException("the sparse grid has " + Text.number(count) + " nodes, but may have "
                    + MAX_NODES + ": lower the degree, or use regression");
        }
        this.basis = basis;
        centres = AxisRule.centres(basis);
        addParts(inputs, 0, level, new ArrayList<>(), new AxisRule[inputs.length][level + 1]);
        owners = new int[(int) Math.round(count)];
        places = new int[owners.length];
        Map<String, Integer> known = new HashMap<>();
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            for (int j = 0; j < part.nodes.length; j++) {
                part.nodes[j] = known.computeIfAbsent(key(part.grid, j), key -> size);
                if (part.nodes[j] == size) {
                    owners[size] = p;
                    places[size++] = j;
                }
            }
        }
    }

    /** The nodes of all parts, before shared ones are merged: those of level sum m have C(m + 2d − 1, m). */
    static double count(int inputs, int level) {
        double count = 0;
        double layer = 1;
        for (int m = 0; m <= level; m++) {
            count += m > level - inputs ? layer : 0;
            layer = layer * (m + 2.0 * inputs) / (m + 1);
        }
        return count;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] node(int index, boolean standard) {
        return parts.get(owners[index]).grid.node(places[index], standard);
    }

    @Override
    public double[] project(double[] values) {
        // The factors are large and alternate, so a common offset would cost digits.
        double offset = values[0];
        double[] series = new double[basis.size()];
        for (Part part : parts) {
            double[] own = new double[part.nodes.length];
            Arrays.setAll(own, j -> values[part.nodes[j]] - offset);
            part.grid.addProjection(part.factor, own, series);
        }
        series[0] += offset;
        return series;
    }

    private void addParts(int[] inputs, int first, int left, List<AxisRule> chosen, AxisRule[][] rules) {
        if (left < inputs.length) {
            double factor = CombinatoricsUtils.binomialCoefficientDouble(inputs.length - 1, left);
            parts.add(new Part(
                    new TensorGrid(basis, centres, chosen.toArray(AxisRule[]::new)), left % 2 == 0 ? factor : -factor));
        }
        for (int i = first; i < inputs.length && left > 0; i++) {
            for (int level = 1; level <= left; level++) {
                if (rules[i][level] == null) {
                    rules[i][level] = new AxisRule(basis, inputs[i], level + 1);
                }
                chosen.add(rules[i][level]);
                addParts(inputs, i + 1, left - level, chosen, rules);
                chosen.remove(chosen.size() - 1);
            }
        }
    }

    /** Names a node by its coordinates that are off centre. */
    private String key(TensorGrid grid, int index) {
        var key = new StringBuilder();
        int rest = index;
        for (int a = grid.axes.length - 1; a >= 0; a--) {
            AxisRule axis = grid.axes[a];
            int j = rest % axis.values.length;
            rest /= axis.values.length;
            if (axis.standardised[j] != centres[axis.input].standardised[0]) {
                key.append((char) axis.input).append((char) axis.values.length).append((char) j);
            }
        }
        return key.toString();
    }

    private static final class Part {
        final TensorGrid grid;
        final double factor;
        final int[] nodes;

        Part(TensorGrid grid, double factor) {
            this.grid = grid;
            this.factor = factor;
            nodes = new int[grid.size()];
        }
    }
}
