package dev.discern.workbench.plot;

import java.awt.Graphics2D;
import java.util.List;

/** Figures in equal cells, each as large as the largest of them. */
final class Grid extends Figure {
    private final int columns;
    private final int rows;
    private final List<Figure> figures;

    Grid(int columns, List<Figure> figures) {
        this.columns = Math.min(columns, figures.size());
        this.figures = figures;
        rows = (figures.size() + this.columns - 1) / this.columns;
    }

    @Override
    int width() {
        return columns * figures.stream().mapToInt(Figure::width).max().orElseThrow();
    }

    @Override
    int height() {
        return rows * figures.stream().mapToInt(Figure::height).max().orElseThrow();
    }

    @Override
    void paint(Graphics2D graphics, int width, int height) {
        for (int k = 0; k < figures.size(); k++) {
            var cell = (Graphics2D) graphics.create();
            cell.translate(k % columns * (width / columns), k / columns * (height / rows));
            figures.get(k).paint(cell, width / columns, height / rows);
            cell.dispose();
        }
    }

    @Override
    public String toString() {
        return "Figure" + figures;
    }
}
