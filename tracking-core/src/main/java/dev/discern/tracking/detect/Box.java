package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import java.io.Serializable;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A rectangle of pixels. */
record Box(int left, int top, int width, int height) implements Serializable {
    Matrix cut(Matrix image) {
        return image.block(top, left, height, width);
    }

    /** The smallest box that holds all pixels above a share of their template's largest magnitude. */
    static Box around(List<Matrix> templates, double faintest) {
        var across = new IntSummaryStatistics();
        var down = new IntSummaryStatistics();
        for (Matrix template : templates) {
            double[] pixels = MatrixAccess.data(template);
            double least = faintest * Arrays.stream(pixels).map(Math::abs).max().orElseThrow();
            for (int i = 0; i < pixels.length; i++) {
                if (Math.abs(pixels[i]) > least) {
                    across.accept(i % template.columns());
                    down.accept(i / template.columns());
                }
            }
        }
        return new Box(
                across.getMin(),
                down.getMin(),
                across.getMax() - across.getMin() + 1,
                down.getMax() - down.getMin() + 1);
    }

    Box meeting(Box other) {
        int x = Math.max(left, other.left);
        int y = Math.max(top, other.top);
        return new Box(
                x,
                y,
                Math.min(left + width, other.left + other.width) - x,
                Math.min(top + height, other.top + other.height) - y);
    }

    /** This box's pixels among zeros, in an image of the whole one's size. */
    Matrix padded(Matrix part, Matrix whole) {
        double[] pixels = new double[whole.rows() * whole.columns()];
        for (int y = 0; y < height; y++) {
            System.arraycopy(MatrixAccess.data(part), y * width, pixels, (top + y) * whole.columns() + left, width);
        }
        return MatrixAccess.wrap(whole.rows(), whole.columns(), pixels);
    }

    /** One of the nearly equal tiles of an image. */
    static Box tile(Matrix image, int column, int columns, int row, int rows) {
        int left = edge(column, columns, image.columns());
        int top = edge(row, rows, image.rows());
        return new Box(
                left, top, edge(column + 1, columns, image.columns()) - left, edge(row + 1, rows, image.rows()) - top);
    }

    private static int edge(int tile, int tiles, int side) {
        return (int) ((long) tile * side / tiles);
    }
}
