"""Private: the one description of a result's picture. Pages, figures and lessons only paint it.

A ``view`` gives clusters their colours and names. ``layout`` says where things stand, with
``bodies`` and ``seats``. ``picture`` makes the scene of both, with ``lines``, ``naming`` and
``key``. ``pair`` draws two results alike, with the finer one ``nested`` in the other's outlines.
"""
