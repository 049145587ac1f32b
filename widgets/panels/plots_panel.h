#pragma once

#include <QToolButton>

#include "widgets/panels/plot_view.h"

namespace cenote::widgets {

/// The plots, and the menu that chooses their channels.
class PlotsPanel : public QWidget {
    Q_OBJECT

public:
    explicit PlotsPanel(std::vector<PlotView::Channel> channels);

    [[nodiscard]] PlotView& plots() const { return *plots_; }

    /// Unticks the one channel in the menu, and ticks the other.
    void replaceChannel(std::size_t old, std::size_t channel);

    /// For the title bar, which takes ownership.
    [[nodiscard]] QWidget* tools() const { return chooser_; }

private:
    PlotView* plots_;
    QToolButton* chooser_;
};

} // namespace cenote::widgets
