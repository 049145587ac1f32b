// Navigates a made-up vehicle north through a round basin, by a DVL, a compass and a scanning sonar.

#include <cmath>
#include <iostream>

#include <cenote/engine.h>

namespace {

constexpr double kSpeed = 0.1;
constexpr double kBasinRadius = 12;

/// Stands in for the sonar's driver.
cenote::engine::Scan scanFrom(double north, double angle) {
    const double along = north * std::cos(angle * M_PI / 180);
    const double wall = std::sqrt(along * along - north * north + kBasinRadius * kBasinRadius) - along;
    cenote::engine::Scan scan{angle, 20, std::vector<unsigned char>(400, 5)};
    std::fill_n(scan.bins.begin() + std::lround(wall / scan.range * 400), 6, 220);
    return scan;
}

} // namespace

int main() try {
    using namespace cenote::engine;
    Options options;
    options.settings["particles"] = "50";
    Engine engine(options);

    for (int tick = 0; tick <= 1200; ++tick) {
        const double time = tick * 0.05;
        engine.take(time, Attitude{0, 0, 0});
        engine.take(time, Depth{3});
        engine.take(time, Velocity{kSpeed, 0, 0});
        engine.take(time, scanFrom(kSpeed * time, tick % 200 * 1.8));
    }

    if (const std::optional<Pose> pose = engine.pose(); pose && pose->quality != Quality::Lost) {
        std::cout << std::lround(pose->place.north) << " m north, to " << pose->uncertainty.sigmaNorth << " m, among "
                  << engine.walls().size() << " wall cells\n";
    }
    engine.saveMap("basin.cmap");
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
