package dev.discern.workbench.plot;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.CategoryChart;

/** Groups of bars over named categories. Each call adds to this plot and returns it. Not thread-safe. */
public final class BarPlot extends Figure {
    private final String title;
    private final String yLabel;
    private final List<String> categories;
    private final Map<String, List<Double>> series = new LinkedHashMap<>();

    private BarPlot(String title, String yLabel, List<String> categories) {
        this.title = title;
        this.yLabel = yLabel;
        this.categories = categories;
    }

    /** Returns a plot without bars. */
    public static BarPlot of(String title, String yLabel, List<String> categories) {
        Checks.atLeast("the number of categories", categories.size(), 1);
        return new BarPlot(
                title, yLabel, categories.stream().map(Theme::printable).toList());
    }

    /** Adds one bar for each category. A value that is not finite gets none. */
    public BarPlot bars(String name, double[] values) {
        Checks.length("values", values.length, categories.size());
        series.put(
                Theme.printable(name),
                Arrays.stream(values).mapToObj(v -> Double.isFinite(v) ? v : 0).toList());
        return this;
    }

    @Override
    int width() {
        return Theme.WIDTH;
    }

    @Override
    int height() {
        return Theme.HEIGHT;
    }

    @Override
    void paint(Graphics2D graphics, int width, int height) {
        Checks.atLeast("the number of series", series.size(), 1);
        var chart = new CategoryChart(width, height);
        chart.setTitle(Theme.printable(title));
        chart.setYAxisTitle(Theme.printable(yLabel));
        Theme.apply(chart.getStyler());
        chart.getStyler().setPlotGridVerticalLinesVisible(false);
        series.forEach((name, values) -> chart.addSeries(name, categories, values)
                .setFillColor(Theme.colour(chart.getSeriesMap().size() - 1)));
        chart.paint(graphics, width, height);
    }

    @Override
    public String toString() {
        return Text.describe("BarPlot", "title", title, "series", series.size());
    }
}
