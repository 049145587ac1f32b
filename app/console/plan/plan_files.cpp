#include "app/console/plan/plan_files.h"

#include <QFileInfo>

#include "app/console/dialogs.h"
#include "core/formats/plan_formats.h"
#include "widgets/controls/parameter_form.h"

namespace cenote::console {
namespace {

QStringList sentencesOf(const Warnings& lost) {
    QStringList lines;
    std::ranges::transform(lost, std::back_inserter(lines), QString::fromStdString);
    return lines;
}

std::span<const dive::Parameter<GeoPoint>> originParameters() {
    // clang-format off
    static const std::vector<dive::Parameter<GeoPoint>> parameters{
        {&GeoPoint::latitude, {"latitude", QT_TRANSLATE_NOOP("Parameter", "Latitude"), "deg", -90, 90,
            QT_TRANSLATE_NOOP("Parameter", "WGS 84; south is negative.")}},
        {&GeoPoint::longitude, {"longitude", QT_TRANSLATE_NOOP("Parameter", "Longitude"), "deg", -180, 180,
            QT_TRANSLATE_NOOP("Parameter", "WGS 84; west is negative.")}},
    };
    // clang-format on
    return parameters;
}

} // namespace

PlanFiles::PlanFiles(QWidget& window, const Commands& commands, PlanDraft& draft, PlanSites& sites)
    : window_(window), draft_(draft), sites_(sites) {
    const auto on = [this](QAction* command, auto action) { connect(command, &QAction::triggered, this, action); };
    on(commands.newPlan, [this] {
        secure([this] {
            path_.clear();
            draft_.reset({}, tr("untitled"));
            emit opened();
        });
    });
    on(commands.openPlan, [this] {
        askForFile(window_, tr("Open a plan"),
                   tr("Plans and missions (*.toml *.plan *.waypoints *.txt);;All files (*)"),
                   [this](const QString& path) { open(path); });
    });
    on(commands.savePlan, [this] { save(path_, [] {}); });
    on(commands.savePlanAs, [this] { save({}, [] {}); });
    on(commands.exports[0], [this] { exportAs(tr("QGroundControl plans (*.plan)"), "plan"); });
    on(commands.exports[1], [this] { exportAs(tr("WPL missions (*.waypoints *.txt)"), "waypoints"); });
    on(commands.setOrigin, [this] { askForOrigin([] {}); });
}

bool PlanFiles::isPlan(const QString& path) {
    const QFileInfo file(path);
    const QString suffix = file.suffix().toLower();
    try {
        return file.isFile() &&
               (suffix == "plan" || suffix == "waypoints" || (suffix == "toml" && file.fileName() != "vehicle.toml") ||
                (suffix == "txt" && formats::planFormatOf(path.toStdString()) == formats::PlanFormat::Wpl));
    } catch (const Error&) {
        return false; // Opening it as a dive will say what is wrong.
    }
}

void PlanFiles::open(const QString& path) {
    try {
        Warnings lost;
        const dive::Plan plan = formats::openPlan(path.toStdString(), sites_.vehicle(), lost);
        // Saving must not write over a file that holds more than was read, or is another program's.
        const bool whole = lost.empty() && formats::planFormatOf(path.toStdString()) == formats::PlanFormat::Toml;
        secure([this, plan, path, lost, whole] {
            path_ = whole && path.endsWith(".toml") ? path : QString();
            draft_.reset(plan, QFileInfo(path).fileName());
            emit opened();
            if (!lost.empty()) {
                showList(window_, tr("Not carried over"), tr("%1 was read, with these changes:").arg(draft_.name()),
                         sentencesOf(lost));
            }
        });
    } catch (const Error& error) {
        emit problem(QString::fromUtf8(error.what()));
    }
}

void PlanFiles::secure(const Then& then) {
    if (!draft_.unsaved()) {
        return then();
    }
    ask(window_, tr("Unsaved plan"), widgets::wrappedLabel(tr("The plan has changes that are not saved.")),
        {{tr("Discard"), then}, {tr("Save"), [this, then] { save(path_, then); }}});
}

void PlanFiles::save(const QString& path, const Then& then) {
    if (path.isEmpty()) {
        askToSave(window_, tr("Save the plan"), tr("Cenote plans (*.toml)"), suggestion("toml"),
                  [this, then](const QString& chosen) { save(chosen, then); });
    } else if (write(path) && !draft_.unsaved()) {
        then();
    }
}

void PlanFiles::exportAs(const QString& filter, const QString& suffix) {
    if (!sites_.vehicle().start.origin) {
        return askForOrigin([this, filter, suffix] { exportAs(filter, suffix); });
    }
    askToSave(window_, tr("Export the plan"), filter, suggestion(suffix), [this](const QString& path) { write(path); });
}

bool PlanFiles::write(const QString& path) {
    Warnings lost;
    try {
        formats::savePlan(path.toStdString(), *draft_.plan(), sites_.vehicle(), lost);
    } catch (const Error& error) {
        emit problem(QString::fromUtf8(error.what()));
        return false;
    }
    const QFileInfo file(path);
    if (file.suffix().toLower() == "toml") {
        path_ = path;
        draft_.markSaved(file.fileName());
    }
    if (lost.empty()) {
        emit news(tr("Saved %1").arg(path));
    } else {
        showList(window_, tr("Not carried over"), tr("%1 was written, with these changes:").arg(file.fileName()),
                 sentencesOf(lost));
    }
    return true;
}

void PlanFiles::askForOrigin(const Then& then) {
    const auto origin = std::make_shared<GeoPoint>(sites_.vehicle().start.origin.value_or(GeoPoint()));
    auto* form = new widgets::ParameterForm<GeoPoint>(
        true, [origin](const auto& parameter, double value) { parameter.set(*origin, value); });
    form->layout()->addWidget(widgets::wrappedLabel(
        tr("Missions are in latitude and longitude. Where is north 0, east 0? To keep the answer, write it in the "
           "vehicle profile as start.latitude and start.longitude.")));
    form->addAll(originParameters());
    form->present(*origin);
    ask(window_, tr("Geographic origin"), form, {{tr("Use this origin"), [this, origin, then] {
                                                      if (origin->latitude == Angle() && origin->longitude == Angle()) {
                                                          emit problem(tr("No origin was given."));
                                                          return;
                                                      }
                                                      sites_.setOrigin(*origin);
                                                      then();
                                                  }}});
}

QString PlanFiles::suggestion(const QString& suffix) const {
    return (draft_.name().isEmpty() ? QString("mission") : QFileInfo(draft_.name()).completeBaseName()) + '.' + suffix;
}

} // namespace cenote::console
