package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;

/** The options that the chaos measures share. What is not given is chosen from the series. */
class EmbeddingSettings extends Options {
    static final int CHOSEN = -1;

    private static final long serialVersionUID = 1L;

    int dimension = CHOSEN;
    int delay = CHOSEN;
    int theilerWindow = CHOSEN;
    int references;
    double timeStep = 1;
    boolean parallel = true;

    EmbeddingSettings(int references) {
        this.references = references;
    }

    void setDimension(int value) {
        dimension = Checks.between("dimension", value, 1, Trajectory.MAX_DIMENSION);
    }

    void setDelay(int value) {
        delay = Checks.atLeast("delay", value, 1);
    }

    void setTheilerWindow(int value) {
        theilerWindow = Checks.atLeast("theilerWindow", value, 0);
    }

    void setReferences(int value) {
        references = Checks.between("references", value, 20, 1_000_000);
    }

    int delayFor(Trajectory trajectory) {
        return delay != CHOSEN ? delay : trajectory.delay().delay();
    }

    int dimensionFor(Trajectory trajectory, int chosenDelay) {
        if (dimension != CHOSEN) {
            return dimension;
        }
        FalseNeighbours search =
                FalseNeighbours.withDefaults().withDelay(chosenDelay).withParallel(parallel);
        return (theilerWindow == CHOSEN ? search : search.withTheilerWindow(theilerWindow))
                .compute(trajectory)
                .dimension();
    }

    String describe(String type) {
        return Text.describe(
                type,
                "dimension",
                dimension == CHOSEN ? "chosen" : dimension,
                "delay",
                delay == CHOSEN ? "chosen" : delay);
    }
}
