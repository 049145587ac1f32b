#pragma once

#include <QAbstractTableModel>

#include "widgets/plan/course.h"

namespace cenote::widgets {

/// A row for each step of a plan, with what the check found. A waypoint's place can be edited. Any other step is put
/// into words in the North column, which is meant to span all three.
class StepTable : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Number, North, East, Depth, Length, Heading, Seconds, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void present(const Course& course, Units units);
    [[nodiscard]] bool isWaypoint(int row) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    /// Only asks for the change, which comes back through present().
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void edited(std::size_t index, const dive::Step& step);
    void refused(const QString& reason);

private:
    /// Null unless the cell holds a value that can be edited.
    [[nodiscard]] const dive::StepField* fieldAt(const QModelIndex& index) const;
    [[nodiscard]] QString textAt(const QModelIndex& index) const;
    [[nodiscard]] QIcon signOf(std::size_t step) const;

    Course course_;
    Units units_;
};

} // namespace cenote::widgets
