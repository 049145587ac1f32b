#pragma once

#include "core/formats/profile_file.h"
#include "tests/console/plan_rig.h"
#include "tests/live/watching.h"

namespace cenote::tests {

/// A rig for a dive that does not wait for the test.
class LiveRig : public PlanRig {
public:
    [[nodiscard]] QString profileOf(const dive::VehicleProfile& vehicle) const {
        formats::writeProfile(path("rov.toml").toStdString(), vehicle);
        return path("rov.toml");
    }

    /// Returns once every device is heard.
    void connectTo(const QString& profile) const {
        window().connectTo(profile);
        awaitDevices();
    }

    void awaitDevices() const {
        awaitFrame("the devices", [](const session::Frame& frame) {
            return frame.connection && frame.connection->autopilot && frame.snapshot.track.size() > 1 &&
                   std::ranges::all_of(frame.connection->devices, [](const session::DeviceHealth& device) {
                       return device.standing == session::DeviceHealth::Standing::Alive;
                   });
        });
    }

    [[nodiscard]] session::Frame latest() const { return *window().player().frame(); }

    void awaitFrame(const QString& what, const std::function<bool(const session::Frame&)>& condition) const {
        if (!eventually([&] { return window().player().frame() && condition(*window().player().frame()); })) {
            qWarning("Gave up waiting for %s, after:\n%s", qPrintable(what), qPrintable(journal()));
            throw Error(what.toStdString());
        }
    }

    void awaitLabel(const QString& text) const {
        await([&] { return labels().contains(text); }, text);
    }

    /// Presses a button as soon as it is enabled.
    void clickWhenOffered(const QString& name) const {
        await([&] { return find<QAbstractButton>(name)->isEnabled(); }, name);
        click(name);
    }

    /// A stall of this thread silences the far ends that run on it, and control is then rightly refused.
    void takeControl() const {
        const auto inControl = [this] { return window().commands().releaseControl->isEnabled(); };
        for (int tries = 0; tries < 5 && !inControl(); ++tries) {
            const auto refusals = latest().pilot->refusals;
            clickWhenOffered("Take control");
            click("Take the controls");
            awaitFrame("control",
                       [&](const session::Frame& frame) { return inControl() || frame.pilot->refusals != refusals; });
        }
        QVERIFY(inControl());
    }

    void arm() const {
        clickWhenOffered("Arm");
        click("Arm the thrusters");
        awaitFrame("arming", [](const session::Frame& frame) { return frame.connection->autopilot->armed; });
    }

    /// The lines of the Events panel.
    [[nodiscard]] QString journal() const {
        QString text;
        for (const widgets::Entry& entry : window().presenter().entries()) {
            text += QString("%1 %2\n").arg(entry.time).arg(entry.text);
        }
        return text;
    }
};

} // namespace cenote::tests
