"""Times ducc0, healpy and NumPy for src/peers/python.ts.

Each line of input is JSON. An object sets up a job: the answer is its library's version and the start of its result.
Anything else runs that job again: the answer is the milliseconds. Arrays come as base64 of doubles.
"""
import base64
import importlib
import json
import sys
import timeit

import numpy

COMPARED_VALUES = 16
random = numpy.random.default_rng(1)


def doubles(text):
    return numpy.frombuffer(base64.b64decode(text)).copy()


def alm_of(text):
    return doubles(text).view(complex)[None]


def locations(theta, phi):
    return numpy.stack([doubles(theta), doubles(phi)], axis=1)


def gauss(ducc0, lmax, alm, forward):
    alm = alm_of(alm)
    settings = {"spin": 0, "lmax": lmax, "geometry": "GL", "alm": alm, "map": numpy.zeros((1, lmax + 1, 2 * lmax + 2))}
    ducc0.sht.synthesis_2d(**settings)
    return lambda: (ducc0.sht.analysis_2d if forward else ducc0.sht.synthesis_2d)(**settings)


def evaluate(ducc0, lmax, alm, theta, phi, epsilon):
    alm, loc = alm_of(alm), locations(theta, phi)
    return lambda: ducc0.sht.synthesis_general(alm=alm, loc=loc, spin=0, lmax=lmax, epsilon=epsilon)


def fit(ducc0, lmax, values, theta, phi, epsilon):
    settings = {"map": doubles(values)[None], "loc": locations(theta, phi), "spin": 0, "lmax": lmax}
    return lambda: ducc0.sht.pseudo_analysis_general(**settings, epsilon=epsilon, maxiter=2000)[0]


def healpix(healpy, lmax, alm, nside):
    alm = alm_of(alm)[0]
    return lambda: healpy.alm2map(alm, nside, lmax=lmax)


def lstsq(_, rows, columns):
    matrix, values = random.uniform(-1, 1, (rows, columns)), random.uniform(-1, 1, rows)
    return lambda: numpy.linalg.lstsq(matrix, values, rcond=None)[0]


def product(_, rows, columns, reuse):
    values, matrix = random.uniform(-1, 1, (rows, columns)), random.uniform(-1, 1, (columns, columns))
    out = values @ matrix if reuse else None
    return lambda: numpy.matmul(values, matrix, out=out)


JOBS = {job.__name__: job for job in (gauss, evaluate, fit, healpix, lstsq, product)}


def set_up(library, job, **settings):
    """Returns the work, or None without its library, and the answer."""
    try:
        module = importlib.import_module(library)
    except ImportError:
        return None, None
    run = JOBS[job](module, **settings)
    return run, {"version": module.__version__, "start": run().real.flat[:COMPARED_VALUES].tolist()}


for line in sys.stdin:
    request = json.loads(line)
    if isinstance(request, dict):
        work, answer = set_up(**request)
    else:
        answer = 1e3 * timeit.timeit(work, number=1)
    print(json.dumps(answer), flush=True)
