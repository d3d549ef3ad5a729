- name: limit over the cap
  spec: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}, limit: 10001}
  invalid: limit

- name: depth over the cap
  spec: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}, maxDepth: 21}
  invalid: maxDepth

- name: eleven relation blocks
  spec:
    objects:
      relations:
        owners:
          objects:
            relations:
              owners:
                objects:
                  relations:
                    owners:
                      objects:
                        relations:
                          owners:
                            objects:
                              relations:
                                owners:
                                  objects:
                                    relations:
                                      owners:
                                        objects:
                                          relations:
                                            owners:
                                              objects:
                                                relations:
                                                  owners:
                                                    objects:
                                                      relations:
                                                        owners:
                                                          objects:
                                                            relations:
                                                              owners:
                                                                objects:
                                                                  relations: {owners: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  invalid: relation

- name: unknown sort field
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    order: [{field: size}]
  invalid: size

- name: unknown relation
  spec:
    objects:
      cluster: true
      object: {kind: true, metadata: {name: true, namespace: true}}
      relations: {children: {objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}}}
  invalid: children

- name: misspelt field
  spec:
    filter: {objects: [{namspace: shop}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  invalid: namspace

- {name: misspelt nested field, spec: {objects: {relations: {owners: {filter: []}}}}, invalid: filter}

- name: unknown operator
  spec:
    filter: {objects: [{labelExpressions: [{key: a, operator: Equals, values: [b]}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  invalid: Equals

- name: In without values
  spec:
    filter: {objects: [{labelExpressions: [{key: a, operator: In}]}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  invalid: values

- name: broken jsonpath
  spec:
    filter: {objects: [{jsonpath: '$.spec[?('}]}
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
  invalid: jsonpath

- name: foreign cursor
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    page: {cursor: bm9wZQ==}
  invalid: cursor

- name: negative offset
  spec:
    objects: {cluster: true, object: {kind: true, metadata: {name: true, namespace: true}}}
    page: {first: -1}
  invalid: first
