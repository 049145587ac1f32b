#include "app/console/live/health_cards.h"

namespace cenote::console {
namespace {

using widgets::fixedText;
using widgets::Tone;

QString sentenceOf(const std::string& phrase) {
    const QString text = QString::fromStdString(phrase);
    const bool isClosed = text.isEmpty() || text.endsWith('?') || text.endsWith('.');
    return text.left(1).toUpper() + text.mid(1) + (isClosed ? "" : ".");
}

} // namespace

widgets::StateCard::State HealthCards::of(const session::DeviceHealth& device) {
    const devices::Counters& counters = device.counters;
    const bool alive = device.standing == session::DeviceHealth::Standing::Alive;
    widgets::StateCard::State state{.name = QString::fromStdString(device.name),
                                    .trouble = sentenceOf(device.trouble),
                                    .tone = alive ? Tone::Good : Tone::Danger};
    if (alive && !device.alarms.empty()) {
        state.tone = Tone::Caution;
        state.trouble = sentenceOf(device.alarms.front().substr(device.name.size() + 2));
    }
    if (device.age) {
        const double sent = static_cast<double>(counters.messages + counters.lost);
        state.aside = tr("%1 Hz").arg(fixedText(alive ? counters.rate : 0, 0));
        state.figures = tr("%1 s old · %2 % lost · %3 errors")
                            .arg(fixedText(*device.age, 1),
                                 fixedText(100 * static_cast<double>(counters.lost) / std::max(sent, 1.0), 1))
                            .arg(counters.errors);
    }
    QStringList help{QString::fromStdString(device.identity), QString::fromStdString(device.link)};
    if (device.strangers > 0) {
        help.append(tr("Datagrams from anyone but the device are being dropped."));
    }
    help.removeAll(QString());
    state.help = help.join('\n');
    return state;
}

widgets::StateCard::State HealthCards::of(const session::RecorderHealth& recorder) {
    const bool sound = recorder.fault.empty();
    return {.name = sound ? tr("Recording") : tr("Not recording"),
            .aside = tr("%1 MB").arg(fixedText(static_cast<double>(recorder.bytes) / 1e6, 1)),
            .figures = QString::fromStdString(recorder.path.filename().string()),
            .trouble = sound ? QString()
                             : tr("%1 The dive is kept in memory until there is room.").arg(sentenceOf(recorder.fault)),
            .help = QString::fromStdString(recorder.path.string()),
            .tone = sound ? Tone::Good : Tone::Danger};
}

} // namespace cenote::console
