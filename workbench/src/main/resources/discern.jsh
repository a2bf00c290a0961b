import dev.discern.apen.*;
import dev.discern.chaos.*;
import dev.discern.kalman.*;
import dev.discern.linalg.*;
import dev.discern.novelty.*;
import dev.discern.optics.*;
import dev.discern.orientation.*;
import dev.discern.sdt.*;
import dev.discern.tracking.*;
import dev.discern.tracking.associate.*;
import dev.discern.tracking.detect.*;
import dev.discern.tracking.initiate.*;
import dev.discern.tracking.neural.*;
import dev.discern.tracking.score.*;
import dev.discern.tracking.simulate.*;
import dev.discern.workbench.io.*;
import dev.discern.workbench.plot.*;

double[] column(String file, String column) { return TableReader.withDefaults().column(Path.of(file), column); }
double[][] rows(String file, String... columns) { return TableReader.withDefaults().rows(Path.of(file), columns); }
void save(Figure figure, String file) { figure.save(Path.of(file)); }
Frames frames(String folder) { return Frames.open(Path.of(folder)); }
