"""Designs for tests: `PressFit(hub__outer_diameter=90, fit=None)`. A key set to None is left out."""

import factory


class Table(factory.DictFactory):
    @classmethod
    def _adjust_kwargs(cls, **values):
        return {key: value for key, value in values.items() if value is not None}


class CatalogShaft(Table):
    material = "C45E+QT"
    rz = 4


class CatalogHub(Table):
    material = "42CrMo4+QT"
    outer_diameter = 120
    rz = 4


class Load(Table):
    torque = 700
    axial_force = 2000
    application_factor = 1.25


class PressFit(Table):
    """A gear that passes, on catalog materials."""

    use = "gear"
    diameter = 60
    length = 70
    fit = "H7/s6"
    assembly = "shrink"
    shaft = factory.SubFactory(CatalogShaft)
    hub = factory.SubFactory(CatalogHub)
    load = factory.SubFactory(Load)


class Steel(Table):
    """A smooth part that is described by its properties alone."""

    modulus = 210000
    poisson = 0.3
    yield_strength = 600
    density = 7850
    expansion = 11.5
    rz = 0


class PlainPressFit(Table):
    """A joint that takes nothing from the catalog: 78.75 MPa at rest."""

    diameter = 50
    length = 50
    interference = 50
    friction = 0.1
    shaft = factory.SubFactory(Steel)
    hub = factory.SubFactory(Steel, outer_diameter=100)
    load = factory.SubFactory(Table, torque=500)


def checks_of(assessment):
    """An assessment's checks by rule."""
    return {check["rule"]: check for check in assessment.to_dict()["checks"]}
