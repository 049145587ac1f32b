#pragma once

#include <CLI/CLI.hpp>

#include "core/simulation/mesh_world.h"

namespace cenote::cli {

/// The arguments that say what to simulate.
class ScenarioOptions {
public:
    /// `command` must not outlive this.
    void addTo(CLI::App& command);

    /// Throws an Error that names the file and the cause.
    [[nodiscard]] simulation::Scenario scenario() const;

private:
    std::string name_;
    int seed_ = 1;
    std::optional<std::string> plan_;
    std::optional<std::string> world_;
    double scale_ = 1;
    std::array<double, 3> offset_{};
    std::string up_ = "z";
    std::optional<std::array<double, 3>> start_;
    std::vector<simulation::ScheduledFault> faults_;
};

} // namespace cenote::cli
