module example {
    requires dev.discern.kalman;
    requires dev.discern.linalg;
}
