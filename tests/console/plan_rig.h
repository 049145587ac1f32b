#pragma once

#include <QApplication>
#include <QMenu>

#include "tests/console/rig.h"

namespace cenote::tests {

/// A rig that also knows its way round plans and the helm.
class PlanRig : public Rig {
public:
    [[nodiscard]] const widgets::Course& course() const {
        catchUp();
        return view().annotations().course;
    }

    [[nodiscard]] std::vector<dive::Step> steps() const { return course().plan->steps; }

    template <class Kind>
    [[nodiscard]] Kind step(std::size_t index) const {
        return std::get<Kind>(steps().at(index));
    }

    /// In the picture that is on screen once it has settled.
    [[nodiscard]] QPoint pixelOf(const WorldVector& place) const {
        await([this] { return window().settled(); }, "the picture");
        return view().renderer().picture().shot.viewpoint.project(place).value().toPoint();
    }

    void clickAt(const WorldVector& place) const { QTest::mouseClick(&view(), Qt::LeftButton, {}, pixelOf(place)); }

    /// Right-clicks a place in the view, and chooses from the menu there.
    void chooseAt(const WorldVector& place, const QString& entry) const {
        QTest::mouseClick(&view(), Qt::RightButton, {}, pixelOf(place));
        auto* menu = find<QMenu>();
        const QList<QAction*> entries = menu->actions();
        const auto found = std::ranges::find(entries, entry, &QAction::text);
        if (found == entries.end() || !(*found)->isEnabled()) {
            throw Error("the menu does not offer " + entry.toStdString());
        }
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(*found).center());
    }

    void writeFile(const QString& name, const QByteArray& text) const {
        QFile file(path(name));
        file.open(QFile::WriteOnly);
        file.write(text);
    }
};

} // namespace cenote::tests
