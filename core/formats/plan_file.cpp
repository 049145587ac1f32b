#include "core/formats/plan_file.h"

#include <fmt/format.h>

#include "core/formats/atomic_file.h"
#include "core/formats/toml_reader.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

template <class Items, class Name>
std::string namesOf(const Items& items, Name name) {
    std::string names;
    for (const auto& item : items) {
        names.append(names.empty() ? "" : ", ").append(std::invoke(name, item));
    }
    return names;
}

const dive::StepKind& takeKind(TomlReader& reader, const toml::table& entry) {
    const std::string name = reader.text(entry, "do");
    for (const dive::StepKind& kind : dive::stepKinds()) {
        if (folded(kind.name) == folded(name)) {
            return kind;
        }
    }
    reader.fail(
        reader.require(entry, "do"),
        fmt::format("do must be one of {}, not {}", namesOf(dive::stepKinds(), &dive::StepKind::name), excerpt(name)));
}

dive::Step takeStep(TomlReader& reader, const toml::table& entry, std::size_t number) {
    reader.setSubject(fmt::format("step {}: ", number));
    const dive::StepKind& kind = takeKind(reader, entry);
    reader.setSubject(fmt::format("step {} ({}): ", number, kind.name));
    dive::Step step = kind.blank;
    for (const dive::StepField& field : kind.fields) {
        if (const toml::node* node = reader.take(&entry, field.key)) {
            field.set(step, reader.value(*node, field));
        }
    }
    for (const auto& [key, node] : entry) {
        if (!reader.wasTaken(node)) {
            reader.fail(node, fmt::format("unknown key {}; it takes {}", excerpt(key.str()),
                                          kind.fields.empty() ? "none" : namesOf(kind.fields, &dive::StepField::key)));
        }
    }
    for (const dive::StepField& field : kind.fields) {
        if (field.need == dive::StepField::Need::Required) {
            reader.require(entry, field.key);
        }
    }
    return step;
}

} // namespace

dive::Plan takePlan(TomlReader& reader) {
    reader.takeVersion("plan", 1);
    dive::Plan plan;
    for (const toml::table* entry : reader.entries("step")) {
        plan.steps.push_back(takeStep(reader, *entry, plan.steps.size() + 1));
    }
    reader.setSubject({});
    return plan;
}

dive::Plan readPlan(const std::filesystem::path& path, Warnings& warnings) {
    TomlReader reader(path, readToml(path, warnings));
    dive::Plan plan = takePlan(reader);
    if (plan.steps.empty()) {
        throw Error(fmt::format("{}: has no steps; each is written under [[step]]", path.string()));
    }
    reader.reportUnknown(warnings);
    return plan;
}

std::string planText(const dive::Plan& plan) {
    std::string text;
    for (const dive::Step& step : plan.steps) {
        const dive::StepKind& kind = dive::kindOf(step);
        text += fmt::format("{}[[step]]\ndo = \"{}\"\n", text.empty() ? "" : "\n", kind.name);
        for (const dive::StepField& field : kind.fields) {
            if (const std::optional<double> value = field.get(step)) {
                text += fmt::format("{} = {}\n", field.key, field.format(*value));
            }
        }
    }
    return text;
}

void writePlan(const std::filesystem::path& path, const dive::Plan& plan) {
    writeFile(path, planText(plan));
}

} // namespace cenote::formats
