#include "widgets/plan/course.h"

#include "core/foundation/overloaded.h"
#include "widgets/controls/parameter_row.h"

namespace cenote::widgets {

std::optional<WorldVector> Course::handleOf(std::size_t step) const {
    return std::visit(
        []<class Kind>(const Kind& own) -> std::optional<WorldVector> {
            if constexpr (requires { own.north; }) {
                return WorldVector(own.north, own.east, own.depth);
            }
            return std::nullopt;
        },
        plan->steps.at(step));
}

std::optional<WorldVector> Course::markerOf(std::size_t step) const {
    const std::optional<WorldVector> handle = handleOf(step);
    return handle || legOf(step) == nullptr ? handle : legOf(step)->path.back();
}

const control::Leg* Course::legOf(std::size_t step) const {
    return step < layout->legs.size() ? &layout->legs[step] : nullptr;
}

std::optional<Concern> Course::concernAt(std::size_t step, Units units) const {
    return legOf(step) != nullptr ? StepWords::concern(*legOf(step), units) : std::nullopt;
}

QString StepWords::title(const dive::StepKind& kind) {
    QString words = translatedDeclaration(kind.name).replace('-', ' ');
    return words.replace(0, 1, words.front().toUpper());
}

QString StepWords::summary(const dive::Step& step, Units units) {
    const auto figure = [&](double metres) { return shortText(metres / units.scale(), 1); };
    const auto length = [&](double metres) { return figure(std::abs(metres)) + ' ' + units.symbol(); };
    return std::visit(
        Overloaded{[&](const dive::Waypoint& to) {
                       return tr("N %1, E %2, %3 deep").arg(figure(to.north), figure(to.east), length(to.depth));
                   },
                   [&](const dive::ApproachWall& approach) {
                       return tr("Approach wall to %1").arg(length(approach.distance));
                   },
                   [&](const dive::FollowWall& move) {
                       QStringList parts;
                       if (move.right != 0 || move.down == 0) {
                           parts.append((move.right < 0 ? tr("%1 left") : tr("%1 right")).arg(length(move.right)));
                       }
                       if (move.down != 0) {
                           parts.append((move.down < 0 ? tr("%1 up") : tr("%1 down")).arg(length(move.down)));
                       }
                       return tr("Follow wall %1").arg(parts.join(", "));
                   },
                   [&](const dive::SurveyWall& patch) {
                       return tr("Survey wall, %1 × %2").arg(figure(std::abs(patch.right)), length(patch.down));
                   },
                   [&](const dive::SurveyArea& area) {
                       return tr("Survey area, %1 × %2").arg(figure(area.length), length(area.width));
                   },
                   [&](const dive::Hold& hold) { return tr("Hold for %1 s").arg(shortText(hold.seconds)); },
                   [&](const auto&) { return title(dive::kindOf(step)); }},
        step);
}

std::optional<Concern> StepWords::concern(const control::Leg& leg, Units units) {
    if (!leg.refusal.empty()) {
        return Concern{"fault", Tone::Danger, tr("Cannot be flown: %1.").arg(QString::fromStdString(leg.refusal))};
    }
    const QString unknown = leg.unknownWater ? tr("Crosses water that the map does not know.") : QString();
    if (leg.nearWall) {
        const QString near = leg.clearance.value_or(0) > 0
                                 ? tr("Passes %1 from rock.").arg(units.text(leg.clearance.value_or(0)))
                                 : tr("Meets rock.");
        return Concern{"caution", Tone::Danger, (near + ' ' + unknown).trimmed()};
    }
    return leg.unknownWater ? std::optional(Concern{"unknown", Tone::Caution, unknown}) : std::nullopt;
}

} // namespace cenote::widgets
