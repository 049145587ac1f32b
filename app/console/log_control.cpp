#include "app/console/log_control.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

#include "app/console/commands.h"
#include "app/console/dialogs.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/controls/parts.h"

namespace cenote::console {
namespace {

/// The same for the same files, in any order and by any path.
QString groupOfLogs(QStringList paths) {
    for (QString& path : paths) {
        path = QFileInfo(path).canonicalFilePath();
    }
    paths.sort();
    return QCryptographicHash::hash(paths.join('\n').toUtf8(), QCryptographicHash::Sha1).toHex();
}

dive::Declaration sonarOffsetDeclaration() {
    return {"sonar_offset",
            QT_TRANSLATE_NOOP("Parameter", "Sonar offset"),
            "s",
            -formats::kGreatestSonarOffset,
            formats::kGreatestSonarOffset,
            QT_TRANSLATE_NOOP("Parameter",
                              "Added to the times of a Ping Viewer or Tritech log. "
                              "If it is wrong, walls smear when the vehicle turns.")};
}

} // namespace

LogControl::LogControl(QWidget& window, QAction& command, QString file, bool readOnly)
    : window_(window), command_(command), file_(std::move(file)), readOnly_(readOnly) {
    connect(&command, &QAction::triggered, this, &LogControl::askForOptions);
}

session::LogOptions LogControl::optionsFor(const QStringList& paths) const {
    QSettings file(file_, QSettings::IniFormat);
    file.beginGroup(groupOfLogs(paths));
    const double offset = file.value("sonar_offset").toDouble();
    return {file.value("vehicle").toString(), formats::isSonarOffset(offset) ? offset : 0, true};
}

void LogControl::startOver(const session::Opened& opened) {
    paths_ = opened.paths;
    options_ = opened.logs.value_or(session::LogOptions());
    Commands::allow({&command_}, opened.logs ? QString() : tr("No log of another program is open"));
    if (!opened.logs || readOnly_) {
        return;
    }
    QSettings file(file_, QSettings::IniFormat);
    file.beginGroup(groupOfLogs(paths_));
    file.remove({});
    if (!options_.vehicle.isEmpty() || options_.sonarOffset != 0) {
        file.setValue("vehicle", options_.vehicle);
        file.setValue("sonar_offset", options_.sonarOffset);
    }
    file.sync();
    if (file.status() == QSettings::AccessError) {
        emit problem(tr("%1: the options of these logs cannot be written").arg(file_));
    }
}

void LogControl::askForOptions() {
    const auto offset = std::make_shared<double>(options_.sonarOffset);
    auto* row = new widgets::ParameterRow(sonarOffsetDeclaration(), 0, true);
    row->setValue(*offset);
    connect(row, &widgets::ParameterRow::edited, this, [offset](double seconds) { *offset = seconds; });

    const QString help =
        tr("Where the sensors sit, and each device's options, such as salt water or a mirrored sonar.");
    auto* vehicle = new QLineEdit(options_.vehicle);
    vehicle->setPlaceholderText(tr("None"));
    widgets::describe(*vehicle, tr("Vehicle profile"), help);
    auto* browse = new QPushButton(tr("Browse…"));
    browse->setAutoDefault(false);
    widgets::describe(*browse, browse->text(), tr("Choose a vehicle profile"));
    connect(browse, &QPushButton::clicked, vehicle, [vehicle] {
        askForFile(*vehicle, tr("Choose a vehicle profile"), tr("Vehicle profiles (*.toml)"),
                   [vehicle](const QString& path) { vehicle->setText(path); });
    });

    QBoxLayout* column = widgets::columnOf({}, 2);
    column->addLayout(widgets::rowOf({widgets::plainLabel(tr("Vehicle profile")), vehicle, browse}, 8));
    column->addWidget(widgets::wrappedLabel(help, "help"));
    column->addSpacing(12);
    column->addWidget(row);
    auto* form = new QWidget;
    form->setLayout(column);
    const auto reopen = [this, paths = paths_, vehicle, offset] {
        emit reopeningAsked(paths, {vehicle->text().trimmed(), *offset});
    };
    ask(window_, tr("Log options"), form, {{tr("Open again"), reopen}});
}

} // namespace cenote::console
