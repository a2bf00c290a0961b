package dev.discern.tracking.initiate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A Hough transform. Its peaks are found across the seam at θ = 0 and π, and in the outermost columns too.
 *
 * @param grid what the rows and columns stand for
 * @param accumulator the votes, with a row for each θ and a column for each ρ
 * @param blurred the mean of the 5×5 cells around each cell; rows wrap, and there are no votes beyond the columns
 */
public record HoughPlane(HoughGrid grid, Matrix accumulator, Matrix blurred) implements Serializable {
    /** Checks that both matrices fit the grid. */
    public HoughPlane {
        Checks.shape("accumulator", accumulator, Checks.present("grid", grid).angles(), grid.offsets());
        Checks.shape("blurred", blurred, grid.angles(), grid.offsets());
    }

    /** Returns the votes of the cell nearest to the line x cos θ + y sin θ = ρ, for any θ; 0 beyond the grid. */
    public double votes(double rho, double theta) {
        double turn = Math.IEEEremainder(Checks.finite("theta", theta), 2 * Math.PI);
        double fromCentre = Checks.finite("rho", rho) - grid.centreRho(turn);
        int column = (int) Math.floor(fromCentre / grid.rhoStep() + grid.offsets() / 2.0);
        int cell = grid.cell((int) Math.round(turn / grid.theta(1)), column);
        return cell < 0 ? 0 : MatrixAccess.data(accumulator)[cell];
    }

    /** Returns the {@link #peaks(double, double, double) peaks} at the paper's ratios, 3 and 1.5. */
    public List<HoughLine> peaks(double minVotes) {
        return peaks(minVotes, 3, 1.5);
    }

    /**
     * Returns the lines by the peak finder of Casasent and Slaski (1988, section VII), most votes first. A peak is a
     * group of touching cells that exceed {@code lowRatio} times their blurred value, of which one exceeds {@code
     * ratio} times it. Its line is the centroid of their votes. The cost is O(cells).
     *
     * @param minVotes above 0; cells with fewer are left out, since the curve of a lone point has a ratio of 5 or more
     */
    public List<HoughLine> peaks(double minVotes, double ratio, double lowRatio) {
        checkRatios(ratio, lowRatio);
        return new PeakSearch(this, minVotes).byRatio(ratio, lowRatio);
    }

    static void checkRatios(double ratio, double lowRatio) {
        if (Checks.positive("lowRatio", lowRatio) > Checks.positive("ratio", ratio)) {
            throw Checks.bad("lowRatio", lowRatio, "at most the ratio, " + ratio);
        }
    }

    /**
     * Returns the lines of the cells with at least {@code minVotes} (above 0) that none of their eight neighbours
     * exceeds, most votes first. Touching cells of equal votes give one line, at their centroid. Unlike {@link #peaks},
     * this finds a line however high the background is, but also the ripples beside a strong one.
     */
    public List<HoughLine> maxima(double minVotes) {
        return new PeakSearch(this, minVotes).maxima();
    }

    @Override
    public String toString() {
        double most = Arrays.stream(MatrixAccess.data(accumulator)).max().orElse(0);
        return Text.describe("HoughPlane", "angles", grid.angles(), "offsets", grid.offsets(), "mostVotes", most);
    }
}
