package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Groups touching cells of a Hough plane into lines. A group that crosses the seam keeps counting its rows. */
final class PeakSearch {
    private final HoughGrid grid;
    private final double[] votes;
    private final double[] blurred;
    private final double minVotes;
    private final BitSet taken = new BitSet();
    private final List<HoughLine> lines = new ArrayList<>();

    PeakSearch(HoughPlane plane, double minVotes) {
        this.minVotes = Checks.positive("minVotes", minVotes);
        grid = plane.grid();
        votes = MatrixAccess.data(plane.accumulator());
        blurred = MatrixAccess.data(plane.blurred());
    }

    List<HoughLine> byRatio(double ratio, double lowRatio) {
        IntPredicate member = cell -> votes[cell] >= minVotes && votes[cell] > lowRatio * blurred[cell];
        for (int cell = 0; cell < votes.length; cell++) {
            if (votes[cell] >= minVotes && votes[cell] > ratio * blurred[cell] && !taken.get(cell)) {
                lines.add(group(cell, member));
            }
        }
        return sorted();
    }

    List<HoughLine> maxima() {
        for (int cell = 0; cell < votes.length; cell++) {
            if (votes[cell] >= minVotes && !taken.get(cell) && isMaximum(cell)) {
                double height = votes[cell];
                lines.add(group(cell, near -> votes[near] == height && isMaximum(near)));
            }
        }
        return sorted();
    }

    private boolean isMaximum(int cell) {
        for (int k = 0; k < 9; k++) {
            int near = grid.cell(cell / grid.offsets() + k / 3 - 1, cell % grid.offsets() + k % 3 - 1);
            if (near >= 0 && votes[near] > votes[cell]) {
                return false;
            }
        }
        return true;
    }

    private HoughLine group(int seed, IntPredicate member) {
        var open = new ArrayDeque<int[]>();
        open.add(new int[] {seed / grid.offsets(), seed % grid.offsets()});
        taken.set(seed);
        double total = 0;
        double most = 0;
        double row = 0;
        double column = 0;
        while (!open.isEmpty()) {
            int[] at = open.remove();
            double weight = votes[grid.cell(at[0], at[1])];
            total += weight;
            most = Math.max(most, weight);
            row += (at[0] - row) * (weight / total);
            column += (at[1] - column) * (weight / total);
            for (int k = 0; k < 9; k++) {
                int[] next = {at[0] + k / 3 - 1, at[1] + k % 3 - 1};
                int cell = grid.cell(next[0], next[1]);
                if (cell >= 0 && !taken.get(cell) && member.test(cell)) {
                    taken.set(cell);
                    open.add(next);
                }
            }
        }
        return line(row, column, most);
    }

    private HoughLine line(double row, double column, double most) {
        // A centroid a rounding error below the seam belongs at 0, not at π.
        double halfTurns = Math.floor((row + 1e-9) / grid.angles());
        double theta = grid.theta(Math.max(0, row - halfTurns * grid.angles()));
        double rho = halfTurns % 2 == 0 ? grid.rho(column) : -grid.rho(column);
        return new HoughLine(rho + grid.centreRho(theta), theta, most);
    }

    private List<HoughLine> sorted() {
        lines.sort(Comparator.comparingDouble(HoughLine::votes).reversed());
        return List.copyOf(lines);
    }
}
