package dev.discern.chaos;

import dev.discern.linalg.internal.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * Orthogonal least squares (Chen, Billings and Luo 1989): after the constant, each step takes the column that lowers
 * the residual most. Each column's inner product with the residual, and the length that the chosen ones leave of it,
 * are updated from one inner product a step. So a step costs one pass over the table.
 */
final class ForwardSelection {
    final GrowingQr qr;
    final List<Integer> chosen = new ArrayList<>();
    private final double[][] columns;
    private final int heldFrom;
    private final int heldTo;
    private final double[] residual;
    private final double[] squares;
    private final double[] left;
    private final double[] alignment;
    private double part;

    ForwardSelection(double[][] columns, double[] values, int heldFrom, int heldTo) {
        this.columns = columns;
        this.heldFrom = heldFrom;
        this.heldTo = heldTo;
        qr = new GrowingQr(values.length, heldFrom, heldTo);
        residual = values.clone();
        squares = new double[columns.length];
        alignment = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            squares[j] = qr.dot(columns[j], columns[j]);
            alignment[j] = qr.dot(columns[j], residual);
        }
        left = squares.clone();
    }

    /**
     * Lets each selection take its best column, and returns whether the first had one. They share one pass
     * over the table, which may be far larger than the cache.
     */
    static boolean step(List<ForwardSelection> selections) {
        List<ForwardSelection> moved = new ArrayList<>();
        for (ForwardSelection selection : selections) {
            if (selection.choose()) {
                moved.add(selection);
            }
        }
        for (int j = 0; j < selections.get(0).columns.length; j++) {
            for (ForwardSelection selection : moved) {
                selection.update(j);
            }
        }
        return moved.contains(selections.get(0));
    }

    double fittedSquares() {
        return qr.dot(residual, residual);
    }

    double heldOutSquares() {
        return Kernels.BEST.dot(residual, heldFrom, residual, heldFrom, heldTo - heldFrom);
    }

    private boolean choose() {
        if (chosen.isEmpty()) {
            return take(0);
        }
        for (int attempt = 0; attempt < columns.length; attempt++) {
            int best = -1;
            double most = 0;
            for (int j = 1; j < columns.length; j++) {
                // Of columns that do equally well, as on a coarse grid of runs, the lowest degree wins.
                if (left[j] > 1e-10 * squares[j] && alignment[j] * alignment[j] > most * left[j] * (1 + 1e-9)) {
                    best = j;
                    most = alignment[j] * alignment[j] / left[j];
                }
            }
            if (best < 0 || take(best)) {
                return best >= 0;
            }
        }
        return false;
    }

    private boolean take(int column) {
        left[column] = 0;
        if (!qr.add(columns[column])) {
            return false;
        }
        chosen.add(column);
        double[] direction = qr.direction(qr.size() - 1);
        part = qr.dot(direction, residual);
        Kernels.BEST.addScaled(-part, direction, 0, residual, 0, residual.length);
        return true;
    }

    private void update(int j) {
        if (left[j] > 0) {
            double overlap = qr.dot(qr.direction(qr.size() - 1), columns[j]);
            left[j] -= overlap * overlap;
            alignment[j] -= part * overlap;
        }
    }
}
