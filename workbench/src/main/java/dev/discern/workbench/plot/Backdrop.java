package dev.discern.workbench.plot;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.knowm.xchart.XYChart;

/**
 * A matrix behind a plot's series. An image's y is negated in the chart, and back again in the ticks.
 *
 * @param bottom the y at which row 0 starts, and {@code top} where the last row ends
 */
record Backdrop(Matrix values, boolean downward, double left, double right, double bottom, double top) {
    private static final int[] HEAT = {0x1B1145, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
    private static final int[] GREY = {0x000000, 0xFFFFFF};

    static Backdrop image(Matrix image) {
        return new Backdrop(Checks.present("image", image), true, -0.5, image.columns() - 0.5, 0.5, 0.5 - image.rows());
    }

    static Backdrop heatMap(Matrix values, double firstX, double lastX, double firstY, double lastY) {
        double dx = halfCell("lastX", firstX, lastX, values.columns());
        double dy = halfCell("lastY", firstY, lastY, values.rows());
        return new Backdrop(values, false, firstX - dx, lastX + dx, firstY - dy, lastY + dy);
    }

    private static double halfCell(String name, double first, double last, int cells) {
        return cells == 1 ? 0.5 : Checks.positive(name + " minus the first", last - first) / (cells - 1) / 2;
    }

    /** The words that stand in for a colour bar. */
    String scale() {
        DoubleSummaryStatistics range = range();
        return downward
                ? ""
                : " (dark " + Text.number((float) range.getMin()) + ", bright " + Text.number((float) range.getMax())
                        + ")";
    }

    /** Paints where the chart's plot area will be, and makes the chart transparent. */
    void paint(Graphics2D graphics, XYChart chart) {
        var style = chart.getStyler();
        var clear = new Color(255, 255, 255, 0);
        style.setChartBackgroundColor(clear);
        style.setPlotBackgroundColor(clear);
        style.setPlotGridLinesVisible(false);
        style.setPlotContentSize(1);
        style.setXAxisMin(left).setXAxisMax(right);
        style.setYAxisMin(Math.min(bottom, top)).setYAxisMax(Math.max(bottom, top));
        if (downward) {
            style.setyAxisTickLabelsFormattingFunction(y -> Theme.tick(-y));
        }
        // Only a painted chart knows its layout.
        Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        chart.paint(trial, chart.getWidth(), chart.getHeight());
        trial.dispose();
        int x = (int) Math.round(chart.getScreenXFromChart(left));
        int y = (int) Math.round(chart.getScreenYFromChart(Math.max(bottom, top)));
        int width = (int) Math.round(chart.getScreenXFromChart(right)) - x;
        int height = (int) Math.round(chart.getScreenYFromChart(Math.min(bottom, top))) - y;
        if (width > 0 && height > 0) {
            graphics.drawImage(pixels(width, height), x, y, width, height, null);
        }
    }

    /** A pixel that covers several cells shows the largest, so that narrow peaks stay visible. */
    private BufferedImage pixels(int width, int height) {
        DoubleSummaryStatistics range = range();
        double span = range.getMax() - range.getMin();
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double largest = range.getMin();
                int row = cell(y, height, values.rows());
                int column = cell(x, width, values.columns());
                for (int i = row; i == row || i < cell(y + 1, height, values.rows()); i++) {
                    for (int j = column; j == column || j < cell(x + 1, width, values.columns()); j++) {
                        largest = Math.max(largest, values.get(i, j));
                    }
                }
                double level = span > 0 ? (largest - range.getMin()) / span : 0;
                image.setRGB(x, downward ? y : height - 1 - y, blend(downward ? GREY : HEAT, level));
            }
        }
        return image;
    }

    private static int cell(long pixel, int pixels, int cells) {
        return (int) (pixel * cells / pixels);
    }

    private static int blend(int[] stops, double level) {
        int stop = Math.min(stops.length - 2, (int) (level * (stops.length - 1)));
        double share = level * (stops.length - 1) - stop;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double mixed = (1 - share) * ((stops[stop] >> shift) & 255) + share * ((stops[stop + 1] >> shift) & 255);
            rgb |= (int) Math.round(mixed) << shift;
        }
        return rgb;
    }

    private DoubleSummaryStatistics range() {
        return Arrays.stream(MatrixAccess.data(values)).summaryStatistics();
    }
}
