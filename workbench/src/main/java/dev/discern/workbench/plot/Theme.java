package dev.discern.workbench.plot;

import dev.discern.linalg.internal.Text;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.style.AxesChartStyler;

/** The look that all plots share. */
final class Theme {
    static final int WIDTH = 900;
    static final int HEIGHT = 540;
    static final Color FAINT = new Color(0xB4B4B4);

    /** Colours that people with the common kinds of colour blindness can tell apart. */
    private static final List<Color> COLOURS = List.of(
            new Color(0x0072B2),
            new Color(0xD55E00),
            new Color(0x009E73),
            new Color(0xCC79A7),
            new Color(0xE69F00),
            new Color(0x56B4E9),
            new Color(0x332288),
            new Color(0x555555));

    private Theme() {}

    static Color colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    /** Control characters are not allowed in SVG. */
    static String printable(String text) {
        return text.isEmpty() ? " " : text.replaceAll("\\p{Cntrl}", " ");
    }

    static void apply(AxesChartStyler style) {
        var text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        style.setChartBackgroundColor(Color.WHITE);
        style.setPlotBorderColor(FAINT);
        style.setPlotGridLinesColor(new Color(0xE4E4E4));
        style.setLegendBorderColor(Color.WHITE);
        style.setChartTitleFont(text.deriveFont(Font.BOLD, 15));
        style.setAxisTitleFont(text);
        style.setAxisTickLabelsFont(text.deriveFont(12f));
        style.setLegendFont(text);
        style.setChartPadding(14);
        style.setXAxisTickMarkSpacingHint(80);
        style.setLocale(Locale.ROOT);
        style.setyAxisTickLabelsFormattingFunction(Theme::tick);
    }

    /** Ticks are computed by repeated addition, so they carry rounding noise, which 12 digits hide. */
    static String tick(double value) {
        double rounded = Double.parseDouble(String.format(Locale.ROOT, "%.11e", value));
        String brief = Text.number(rounded);
        return Double.parseDouble(brief) == rounded
                ? brief
                : BigDecimal.valueOf(rounded).stripTrailingZeros().toPlainString();
    }
}
