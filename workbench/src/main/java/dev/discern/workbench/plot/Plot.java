package dev.discern.workbench.plot;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Lines and points on two axes, if need be over an image. Each call adds to this plot and returns it. Series of one
 * name share a colour and an entry in the legend; one with an empty name has its own colour and no entry. A value that
 * is not finite, or not above 0 on a logarithmic axis, leaves a break. Not thread-safe.
 */
public final class Plot extends Figure {
    private enum Style {
        LINE,
        DASHED,
        POINTS,
        FAINT
    }

    private record Series(String name, Style style, List<double[]> xy) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private @Nullable Backdrop backdrop;
    private int width = Theme.WIDTH;
    private int height = Theme.HEIGHT;
    private boolean logX;
    private boolean logY;

    private Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Returns an empty plot. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(title, xLabel, yLabel);
    }

    /** Adds a line through points. */
    public Plot line(String name, double[] x, double[] y) {
        return add(name, Style.LINE, x, y);
    }

    /** Adds a line through values at x = 1, 2, and so on. */
    public Plot line(String name, double[] y) {
        double[] x = new double[y.length];
        Arrays.setAll(x, i -> i + 1);
        return line(name, x, y);
    }

    /** Adds a dashed line, as for a bound or a reference. */
    public Plot dashed(String name, double[] x, double[] y) {
        return add(name, Style.DASHED, x, y);
    }

    /** Adds markers. */
    public Plot points(String name, double[] x, double[] y) {
        return add(name, Style.POINTS, x, y);
    }

    /** Adds grey markers, as for raw data behind an estimate. */
    public Plot faintPoints(String name, double[] x, double[] y) {
        return add(name, Style.FAINT, x, y);
    }

    /** Puts a grey image behind the series, with row 0 at the top and pixel centres at whole numbers. */
    public Plot image(Matrix image) {
        backdrop = Backdrop.image(image);
        return this;
    }

    /** Puts coloured cells behind the series. The first and last cells' centres are given; y belongs to the rows. */
    public Plot heatMap(Matrix values, double firstX, double lastX, double firstY, double lastY) {
        backdrop = Backdrop.heatMap(values, firstX, lastX, firstY, lastY);
        return this;
    }

    /** Makes the x axis logarithmic. */
    public Plot logX() {
        logX = true;
        return this;
    }

    /** Makes the y axis logarithmic. */
    public Plot logY() {
        logY = true;
        return this;
    }

    /** Sets the size in pixels; the default is 900 × 540. */
    public Plot size(int width, int height) {
        Checks.between("width", width, 200, 8000);
        this.height = Checks.between("height", height, 150, 8000);
        this.width = width;
        return this;
    }

    @Override
    int width() {
        return width;
    }

    @Override
    int height() {
        return height;
    }

    @Override
    void paint(Graphics2D graphics, int across, int down) {
        var chart = new XYChart(across, down);
        chart.setTitle(Theme.printable(title) + (backdrop == null ? "" : backdrop.scale()));
        chart.setXAxisTitle(Theme.printable(xLabel));
        chart.setYAxisTitle(Theme.printable(yLabel));
        var style = chart.getStyler();
        Theme.apply(style);
        // With a formatter, XChart spaces the ticks of a logarithmic axis linearly.
        style.setxAxisTickLabelsFormattingFunction(logX ? null : Theme::tick);
        style.setyAxisTickLabelsFormattingFunction(logY ? null : Theme::tick);
        style.setMarkerSize(series.stream().anyMatch(s -> s.xy.get(0).length > 300) ? 3 : 6);
        Map<String, Color> colours = new HashMap<>();
        int next = 0;
        for (Series each : series) {
            boolean fresh = each.name.isEmpty() || !colours.containsKey(each.name);
            if (fresh) {
                colours.put(each.name, each.style == Style.FAINT ? Theme.FAINT : Theme.colour(next++));
            }
            draw(chart, each, colours.getOrDefault(each.name, Theme.FAINT), fresh && !each.name.isEmpty());
        }
        style.setLegendVisible(chart.getSeriesMap().values().stream().anyMatch(XYSeries::isShowInLegend));
        if (chart.getSeriesMap().isEmpty()) {
            chart.addSeries("empty", new double[] {0, 1}, new double[] {0, 1})
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(SeriesLines.NONE);
        } else {
            style.setXAxisLogarithmic(logX);
            style.setYAxisLogarithmic(logY);
            List<XYSeries> drawn = List.copyOf(chart.getSeriesMap().values());
            var x = Span.of(drawn, XYSeries::getXData, logX, across);
            var y = Span.of(drawn, XYSeries::getYData, logY, down);
            drawn.stream()
                    .filter(line -> line.getLineStyle().getDashArray() != null)
                    .forEach(line -> Span.cutDashes(line, x, y));
            // Evenly spaced data would get its ticks at data points, and not at round numbers.
            chart.addSeries("uneven", new double[] {x.offGrid()}, new double[] {y.offGrid()})
                    .setMarker(SeriesMarkers.NONE)
                    .setShowInLegend(false);
        }
        if (backdrop != null) {
            backdrop.paint(graphics, chart);
        }
        chart.paint(graphics, across, down);
    }

    private void draw(XYChart chart, Series each, Color colour, boolean inLegend) {
        boolean markers = each.style == Style.POINTS || each.style == Style.FAINT;
        double sign = backdrop != null && backdrop.downward() ? -1 : 1;
        double[] x = each.xy.get(0).clone();
        double[] y = each.xy.get(1).clone();
        int kept = 0;
        for (int i = 0; i < x.length; i++) {
            if (Double.isFinite(x[i]) && (!logX || x[i] > 0)) {
                y[kept] = Double.isFinite(y[i]) && (!logY || y[i] > 0) ? sign * y[i] : Double.NaN;
                x[kept++] = x[i];
            }
        }
        if (Arrays.stream(y, 0, kept).allMatch(Double::isNaN)) {
            return;
        }
        XYSeries drawn = chart.addSeries(
                String.valueOf(chart.getSeriesMap().size()), Arrays.copyOf(x, kept), Arrays.copyOf(y, kept));
        drawn.setLabel(Theme.printable(each.name));
        drawn.setShowInLegend(inLegend);
        drawn.setLineColor(colour);
        drawn.setMarkerColor(colour);
        drawn.setMarker(markers || kept == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        float[] dashes = each.style == Style.DASHED ? new float[] {6, 5} : null;
        drawn.setLineStyle(new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        if (markers) {
            drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        }
    }

    private Plot add(String name, Style style, double[] x, double[] y) {
        Checks.length("y", Checks.present("y", y).length, Checks.present("x", x).length);
        boolean joined = style == Style.LINE || style == Style.DASHED;
        series.add(new Series(Checks.present("name", name), style, Thinning.of(x, y, joined)));
        return this;
    }

    @Override
    public String toString() {
        return Text.describe("Plot", "title", title, "series", series.size());
    }
}
